# HUFAR_IF_CFLAGS(FLAGS, ACTION): runs ACTION if the C compiler takes FLAGS without complaint.
AC_DEFUN([HUFAR_IF_CFLAGS], [
  AC_MSG_CHECKING([whether $CC accepts $1])
  hufar_saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS -Werror $1"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([int main(void) { return 0; }])],
                    [hufar_accepted=yes], [hufar_accepted=no])
  CFLAGS=$hufar_saved_CFLAGS
  AC_MSG_RESULT([$hufar_accepted])
  AS_IF([test $hufar_accepted = yes], [$2])
])

# HUFAR_X86_KERNEL(NAME, FLAGS): where the kernel can be built, sets HAVE_NAME and NAME_CFLAGS. Only
# its own file is compiled with the flags, and it runs only where the CPU has what they allow.
AC_DEFUN([HUFAR_X86_KERNEL], [
  AS_CASE([$host_cpu], [x86_64|amd64], [HUFAR_IF_CFLAGS([$2], [
    $1_CFLAGS="$2"
    AC_DEFINE([HAVE_$1], [1], [The $1 kernel is built.])])])
  AC_SUBST([$1_CFLAGS])
  AM_CONDITIONAL([HAVE_$1], [test -n "$$1_CFLAGS"])
])

# HUFAR_CHECK_VERSION_SCRIPT: sets the conditional HAVE_VERSION_SCRIPT if the linker takes a map.
AC_DEFUN([HUFAR_CHECK_VERSION_SCRIPT], [
  AC_MSG_CHECKING([whether the linker accepts --version-script])
  echo 'TEST_1.0 { global: main; local: *; };' >conftest.map
  hufar_saved_LDFLAGS=$LDFLAGS
  LDFLAGS="$LDFLAGS -Wl,--version-script=conftest.map"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [hufar_version_script=yes], [hufar_version_script=no])
  LDFLAGS=$hufar_saved_LDFLAGS
  rm -f conftest.map
  AC_MSG_RESULT([$hufar_version_script])
  AM_CONDITIONAL([HAVE_VERSION_SCRIPT], [test $hufar_version_script = yes])
])
