AC_PREREQ([2.69])
AC_INIT([hufar], [2.0.0])
AC_CONFIG_SRCDIR([include/hufar.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AM_INIT_AUTOMAKE([1.14 foreign no-define subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_PROG_LN_S
AM_PROG_AR
LT_INIT([disable-static])
HUFAR_CHECK_VERSION_SCRIPT
HUFAR_CHECK_SYSTEM
PKG_INSTALLDIR

PKG_CHECK_MODULES([XXHASH], [libxxhash >= 0.8.0])
PKG_CHECK_MODULES([SQLITE], [sqlite3 >= 3.37.0])
PKG_CHECK_MODULES([ARCHIVE], [libarchive >= 3.6.0])
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [AC_MSG_WARN([cmocka not found: "make check" needs it])])

HUFAR_X86_KERNEL([AVX2], [-mavx2 -mbmi -mbmi2 -mpopcnt -mlzcnt])
HUFAR_X86_KERNEL([AVX512], [-mavx512bw -mavx512vl -mavx512vbmi -mavx512vbmi2 -mavx512vpopcntdq -mbmi -mbmi2 -mlzcnt])

HUFAR_BENCH_PEERS

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [make warnings in the product's source fatal])])
AS_IF([test "$enable_werror" = yes], [WERROR_CFLAGS=-Werror])
AC_SUBST([WERROR_CFLAGS])

AC_CONFIG_FILES([Makefile hufar.pc:src/hufar.pc.in hufar-archive.pc:src/hufar-archive.pc.in])
AC_OUTPUT
