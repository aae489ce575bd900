// libserialport takes only real serial ports. These stand in front of the C library, so that it
// takes a pseudo-terminal too, and so does the usbtmc transport; everything else passes through.

#include <dlfcn.h>
#include <linux/usb/tmc.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/types.h>
#include <termios.h>

#include <cstdarg>
#include <cstring>

namespace {

template <typename Function>
Function* real(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

/// Pseudo-terminals have no entry under /sys/class/tty, but their multiplexer has.
const char* with_sys_entry(const char* path) {
    constexpr const char* missing = "/sys/class/tty/pts/";
    return std::strncmp(path, missing, std::strlen(missing)) == 0 ? "/sys/class/tty/ptmx" : path;
}

bool is_pty(int descriptor) {
    struct stat status {};

    return fstat(descriptor, &status) == 0 && S_ISCHR(status.st_mode) &&
           major(status.st_rdev) >= 136 && major(status.st_rdev) <= 143;
}

} // namespace

// The assembler names keep these apart from the library's own declarations.
int shim_lstat(int version, const char* path, struct stat* status) asm("__lxstat");
ssize_t shim_readlink(const char* path, char* target, size_t size) asm("readlink");
int shim_ioctl(int descriptor, unsigned long request, ...) asm("ioctl");
int shim_tcsetattr(int descriptor, int when, const termios* wanted) asm("tcsetattr");

int shim_lstat(int /*version*/, const char* path, struct stat* status) {
    return lstat(with_sys_entry(path), status);
}

ssize_t shim_readlink(const char* path, char* target, size_t size) {
    return real<ssize_t(const char*, char*, size_t)>("readlink")(with_sys_entry(path), target,
                                                                 size);
}

/// A pseudo-terminal has no modem lines.
int shim_ioctl(int descriptor, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void* argument = va_arg(arguments, void*);
    va_end(arguments);
    if ((request == TIOCMGET || request == TIOCMSET || request == TIOCMBIS ||
         request == TIOCMBIC) &&
        is_pty(descriptor)) {
        return 0;
    }
    if (request == USBTMC_IOCTL_SET_TIMEOUT && is_pty(descriptor)) {
        termios raw{};
        cfmakeraw(&raw);
        raw.c_cc[VMIN] = 0;
        raw.c_cc[VTIME] = static_cast<cc_t>(*static_cast<unsigned*>(argument) / 100);
        return shim_tcsetattr(descriptor, TCSANOW, &raw);
    }
    if (request == USBTMC_IOCTL_CLEAR && is_pty(descriptor)) {
        return tcflush(descriptor, TCIFLUSH);
    }
    return real<int(int, unsigned long, ...)>("ioctl")(descriptor, request, argument);
}

/// It also takes nothing but eight bits without parity.
int shim_tcsetattr(int descriptor, int when, const termios* wanted) {
    termios settings = *wanted;
    if (is_pty(descriptor)) {
        settings.c_cflag =
            (settings.c_cflag & ~static_cast<tcflag_t>(CSIZE | PARENB | PARODD)) | CS8;
    }
    return real<int(int, int, const termios*)>("tcsetattr")(descriptor, when, &settings);
}
