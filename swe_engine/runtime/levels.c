/* The entry of a kernel that setup.py has compiled for several levels of x86-64. It picks the best copy that the
   processor can run. The variable SAGE_SWE_LEVEL lowers the level, so that tests reach every copy. */
#include <Python.h>

PyObject *swe_level_1(void), *swe_level_2(void), *swe_level_3(void), *swe_level_4(void);

#define HAS __builtin_cpu_supports

static int level_of_processor(void) {
    if (!(HAS("popcnt") && HAS("sse4.2")))
        return 1;
    if (!(HAS("avx2") && HAS("bmi") && HAS("bmi2")))
        return 2;
    if (!(HAS("avx512vl") && HAS("avx512bw") && HAS("avx512dq") && HAS("avx512vpopcntdq")))
        return 3;
    return 4;
}

PyMODINIT_FUNC SWE_ENTRY(void) {
    const char *wanted = getenv("SAGE_SWE_LEVEL");
    int most = level_of_processor();
    if (wanted && *wanted && atoi(wanted) < most)
        most = atoi(wanted);
#ifdef SWE_HAS_LEVEL_4
    if (most >= 4)
        return swe_level_4();
#endif
#ifdef SWE_HAS_LEVEL_3
    if (most >= 3)
        return swe_level_3();
#endif
#ifdef SWE_HAS_LEVEL_2
    if (most >= 2)
        return swe_level_2();
#endif
    return swe_level_1();
}
