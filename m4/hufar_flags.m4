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
