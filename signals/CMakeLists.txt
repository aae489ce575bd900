panelgate_folder(signals FAST
    USES text
    ALONE kernels/kernels.cpp
    LIBRARIES FastFloat::fast_float PkgConfig::deflate PkgConfig::highway PkgConfig::zip
              Threads::Threads)
# Each instruction set costs build time, and hardly a processor stops at this one.
target_compile_definitions(signals PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)
