panelgate_folder(signals
    LIBRARIES FastFloat::fast_float PkgConfig::deflate PkgConfig::highway PkgConfig::zip
              Threads::Threads)
# Without fused multiplication a sample has one value, whichever instruction set converted it.
target_compile_options(signals PRIVATE -ffp-contract=off -fno-math-errno)
# Each instruction set costs build time, and hardly a processor stops at this one.
target_compile_definitions(signals PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)
