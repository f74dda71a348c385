# Coffer needs no keep rules. Its nullness marks are for compilers, and absent at run time.
-dontwarn org.jspecify.annotations.**
