#include "signals/formats/zip_archive.hpp"

#include "signals/capture_error.hpp"
#include "signals/formats/limits.hpp"
#include "signals/parallel.hpp"
#include "signals/waveform/large_buffer.hpp"
#include "text/words.hpp"

#include <fmt/format.h>
#include <libdeflate.h>
#include <zip.h>

#include <algorithm>

namespace panelgate::signals {
namespace {

/// libdeflate is several times faster than a stream, but needs the whole member in memory.
constexpr std::size_t largest_at_once = std::size_t{12} << 20;

using OpenMember = std::unique_ptr<zip_file_t, int (*)(zip_file_t*)>;

/// Lets libzip read from Bytes.
struct ByteSource {
    Bytes bytes;
    std::size_t position = 0;
    zip_error_t error{};

    zip_int64_t read(void* out, std::size_t length) {
        try {
            const std::string text = bytes.text(position, length);
            std::ranges::copy(text, static_cast<char*>(out));
            position += text.size();
            return static_cast<zip_int64_t>(text.size());
        } catch (const CaptureError&) {
            // An exception must not pass through C code.
            zip_error_set(&error, ZIP_ER_READ, EIO);
            return -1;
        }
    }

    static zip_int64_t serve(void* self, void* data, zip_uint64_t length,
                             zip_source_cmd_t command) {
        auto* source = static_cast<ByteSource*>(self);
        switch (command) {
        case ZIP_SOURCE_OPEN:
            source->position = 0;
            return 0;
        case ZIP_SOURCE_READ:
            return source->read(data, length);
        case ZIP_SOURCE_STAT:
            zip_stat_init(static_cast<zip_stat_t*>(data));
            static_cast<zip_stat_t*>(data)->size = source->bytes.size();
            static_cast<zip_stat_t*>(data)->valid = ZIP_STAT_SIZE;
            return sizeof(zip_stat_t);
        case ZIP_SOURCE_SEEK: {
            const auto target = zip_source_seek_compute_offset(
                source->position, source->bytes.size(), data, length, &source->error);
            source->position = target < 0 ? source->position : target;
            return target < 0 ? -1 : 0;
        }
        case ZIP_SOURCE_TELL:
            return static_cast<zip_int64_t>(source->position);
        case ZIP_SOURCE_ERROR:
            return zip_error_to_data(&source->error, data, length);
        case ZIP_SOURCE_SUPPORTS:
            return ZIP_SOURCE_SUPPORTS_SEEKABLE;
        case ZIP_SOURCE_FREE:
            delete source;
            return 0;
        default:
            return 0;
        }
    }
};

zip_source_t* source_of(const Bytes& bytes) {
    auto state = std::make_unique<ByteSource>(ByteSource{bytes});
    zip_source_t* source = zip_source_function_create(ByteSource::serve, state.get(), nullptr);
    if (source == nullptr) {
        throw std::bad_alloc();
    }
    // From here libzip owns it, and says when to free it.
    [[maybe_unused]] const auto* owned = state.release();
    return source;
}

std::string take_message(zip_error_t& error) {
    std::string message = zip_error_strerror(&error);
    zip_error_fini(&error);
    return message;
}

} // namespace

struct ZipReader::Buffers {
    LargeBuffer packed{largest_at_once};
    LargeBuffer unpacked{largest_at_once};
};

ZipReader::ZipReader(const Bytes& file, std::string_view name)
    : name_(name), archive_(nullptr, zip_discard) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = source_of(file);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
    if (!archive_) {
        zip_source_free(source);
        throw CaptureError(
            fmt::format("{}: the zip archive is cut short or damaged: its directory, "
                        "which should end at byte {}, cannot be read ({})",
                        name, file.size(), take_message(error)));
    }
    const auto count = static_cast<std::size_t>(zip_get_num_entries(archive_.get(), 0));
    if (count > most_zip_members) {
        throw CaptureError(fmt::format("{}: the zip archive has {} members; at most {} are read",
                                       name, count, most_zip_members));
    }
    const std::size_t allowed = std::min(largest_unpacked, greatest_expansion * file.size());
    std::size_t total = 0;
    for (std::size_t index = 0; index < count; ++index) {
        zip_stat_t status;
        if (zip_stat_index(archive_.get(), index, 0, &status) != 0) {
            throw CaptureError(fmt::format("{}: zip member {} is damaged", name, index));
        }
        const Member member{status.name,      index,      status.size,
                            status.comp_size, status.crc, status.comp_method == ZIP_CM_DEFLATE};
        if (member.size > allowed - total) {
            refuse(member, fmt::format("takes the archive beyond what is unpacked: 16 GiB, and {} "
                                       "times its own size",
                                       greatest_expansion));
        }
        total += member.size;
        if (!members_.emplace(member.name, member).second) {
            refuse(member, "is there twice");
        }
    }
}

void ZipReader::refuse(const Member& member, std::string_view why) const {
    throw CaptureError(
        fmt::format("{}: the member {} {}", name_, text::in_quotes(member.name), why));
}

Bytes ZipReader::unpack(const std::vector<const Member*>& members) {
    std::vector<Bytes> parts(members.size());
    unpack(members, [&](std::size_t member, std::string_view piece) {
        parts[member].append(Bytes::keep(piece));
    });
    Bytes all;
    for (const Bytes& part : parts) {
        all.append(part);
    }
    return all;
}

void ZipReader::unpack(const std::vector<const Member*>& members,
                       const std::function<void(std::size_t, std::string_view)>& take) {
    std::vector<Buffers> buffers(worker_count());
    parallel_for(members.size(), [&](std::size_t i, std::size_t worker) {
        const Member& member = *members[i];
        const Take take_piece = [&](std::string_view piece) {
            take(i, piece);
        };
        const bool small = std::max(member.size, member.packed_size) <= largest_at_once;
        if (member.deflated && small && member.size > 0 && member.packed_size > 0) {
            unpack_at_once(member, buffers[worker], take_piece);
        } else {
            unpack_in_blocks(member, buffers[worker], take_piece);
        }
    });
}

void ZipReader::unpack_at_once(const Member& member, Buffers& buffers, const Take& take) {
    char* packed = buffers.packed.data();
    {
        const std::scoped_lock lock(guard_);
        const OpenMember file(zip_fopen_index(archive_.get(), member.index, ZIP_FL_COMPRESSED),
                              zip_fclose);
        if (!file || zip_fread(file.get(), packed, member.packed_size) !=
                         static_cast<zip_int64_t>(member.packed_size)) {
            refuse(member, "is damaged: it cannot be read");
        }
    }
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    char* out = buffers.unpacked.data();
    if (libdeflate_deflate_decompress(inflater.get(), packed, member.packed_size, out, member.size,
                                      nullptr) != LIBDEFLATE_SUCCESS ||
        libdeflate_crc32(0, out, member.size) != member.checksum) {
        refuse(member, "is damaged: it does not unpack to its size and checksum");
    }
    take({out, member.size});
}

void ZipReader::unpack_in_blocks(const Member& member, Buffers& buffers, const Take& take) {
    constexpr std::size_t block = std::size_t{1} << 20;
    const std::scoped_lock lock(guard_);
    const OpenMember file(zip_fopen_index(archive_.get(), member.index, 0), zip_fclose);
    if (!file) {
        refuse(member, fmt::format("cannot be read: {}", zip_strerror(archive_.get())));
    }
    char* out = buffers.unpacked.data();
    std::size_t done = 0;
    zip_int64_t got = 0;
    while ((got = zip_fread(file.get(), out, block)) > 0 && done <= member.size) {
        take({out, static_cast<std::size_t>(got)});
        done += got;
    }
    if (got != 0 || done != member.size) {
        refuse(member, "is damaged: it does not unpack to its size and checksum");
    }
}

void write_zip(const std::filesystem::path& path,
               const std::vector<std::pair<std::string, Bytes>>& members) {
    const auto fail = [&](std::string_view why) {
        throw CaptureError(fmt::format("cannot write {}: {}", path.string(), why));
    };
    int code = 0;
    std::unique_ptr<zip, void (*)(zip*)> archive(
        zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, &code), zip_discard);
    if (!archive) {
        zip_error_t error;
        zip_error_init_with_code(&error, code);
        fail(take_message(error));
    }
    for (const auto& [name, bytes] : members) {
        zip_source_t* source = source_of(bytes);
        const auto index = zip_file_add(archive.get(), name.c_str(), source, 0);
        if (index < 0) {
            zip_source_free(source);
            fail(zip_strerror(archive.get()));
        }
        // The default level takes many times longer, and gains little.
        constexpr zip_uint32_t level = 4;
        zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, level);
    }
    // libzip writes beside the file and renames, so a failure leaves nothing behind.
    if (zip_close(archive.get()) != 0) {
        fail(zip_strerror(archive.get()));
    }
    [[maybe_unused]] const auto* closed = archive.release();
}

} // namespace panelgate::signals
