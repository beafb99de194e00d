// Defines UNDER_SANITIZER in builds with AddressSanitizer, by GCC or by Clang.
#pragma once

#if defined(__SANITIZE_ADDRESS__)
#define UNDER_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define UNDER_SANITIZER
#endif
#endif
