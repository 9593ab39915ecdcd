# What hufar takes from the system beyond POSIX.1-2008, and the parts of POSIX that some systems lack.

# HUFAR_OPTIONAL(NAME, HEADERS, STATEMENTS): defines HAVE_NAME, in capitals, if the statements compile
# and link, unless --enable-fallbacks is given. Unlike AC_CHECK_FUNCS, this sees the declaration: it
# rejects a function of the same name with other parameters, and one that no header declares.
AC_DEFUN([HUFAR_OPTIONAL], [
  AS_IF([test "$enable_fallbacks" != yes], [
    AC_CACHE_CHECK([for $1], [hufar_cv_have_$1], [
      AC_LINK_IFELSE(
        [AC_LANG_PROGRAM([m4_foreach_w([hufar_header], [$2], [@%:@include <hufar_header>
])], [$3])],
        [hufar_cv_have_$1=yes], [hufar_cv_have_$1=no])])
    AS_IF([test "$hufar_cv_have_$1" = yes],
          [AC_DEFINE(AS_TR_CPP([HAVE_$1]), [1], [The system has $1.])])])
])

# HUFAR_OPTIONAL_FUNCTION(NAME, HEADER): the same for a function with one signature everywhere.
AC_DEFUN([HUFAR_OPTIONAL_FUNCTION], [
  HUFAR_OPTIONAL([$1], [$2], [void (*volatile function)(void) = (void (*)(void))$1; return !function;])
])

AC_DEFUN([HUFAR_CHECK_SYSTEM], [
  AC_ARG_ENABLE([fallbacks],
    [AS_HELP_STRING([--enable-fallbacks],
                    [for testing: use the portable fallback even where the system has better])])

  # src/compat/ replaces these.
  HUFAR_OPTIONAL_FUNCTION([asprintf], [stdio.h])
  HUFAR_OPTIONAL_FUNCTION([memmem], [string.h])
  HUFAR_OPTIONAL_FUNCTION([mempcpy], [string.h])
  HUFAR_OPTIONAL_FUNCTION([memrchr], [string.h])
  HUFAR_OPTIONAL_FUNCTION([mkostemp], [stdlib.h unistd.h])
  HUFAR_OPTIONAL_FUNCTION([reallocarray], [stdlib.h])
  HUFAR_OPTIONAL_FUNCTION([secure_getenv], [stdlib.h])
  HUFAR_OPTIONAL_FUNCTION([strsep], [string.h])
  HUFAR_OPTIONAL_FUNCTION([tdestroy], [search.h])
  HUFAR_OPTIONAL_FUNCTION([timegm], [time.h])
  HUFAR_OPTIONAL_FUNCTION([issetugid], [unistd.h])
  AC_CHECK_HEADERS([xlocale.h])
  AC_CHECK_MEMBER([struct stat.st_mtim], [],
                  [AC_CHECK_MEMBERS([struct stat.st_mtimespec], [],
                                    [AC_MSG_ERROR([struct stat has no times in nanoseconds])])])

  # Each of these is used in one file, which can do without.
  HUFAR_OPTIONAL([F_SETPIPE_SZ], [fcntl.h], [return fcntl(0, F_SETPIPE_SZ, F_GETPIPE_SZ);])
  HUFAR_OPTIONAL([O_PATH], [fcntl.h], [return O_PATH;])
  HUFAR_OPTIONAL([O_TMPFILE], [fcntl.h], [return O_TMPFILE;])
  HUFAR_OPTIONAL([TIOCGWINSZ], [sys/ioctl.h termios.h],
                 [struct winsize size; return ioctl(0, TIOCGWINSZ, &size);])
  HUFAR_OPTIONAL([linux_procfs], [], [return !__linux__;])
  HUFAR_OPTIONAL([linux_xattr], [sys/xattr.h],
                 [return getxattr("", "", 0, 0) + fsetxattr(0, "", "", 0, 0);])
  HUFAR_OPTIONAL_FUNCTION([posix_fallocate], [fcntl.h])
  HUFAR_OPTIONAL([renameat2], [stdio.h], [return renameat2(0, "", 0, "", RENAME_NOREPLACE);])
  HUFAR_OPTIONAL([sched_getaffinity], [sched.h],
                 [cpu_set_t set; return sched_getaffinity(0, sizeof set, &set) + CPU_COUNT(&set);])
  HUFAR_OPTIONAL([statx], [fcntl.h sys/stat.h],
                 [struct statx status; return statx(0, "", 0, STATX_ATTR_MOUNT_ROOT, &status);])

  # Linux, the BSDs and macOS all have these. POSIX has no stand-in for chroot(), and its locks are
  # lost when the process closes any descriptor of the file.
  AC_CHECK_FUNCS([chroot flock getopt_long], [], [AC_MSG_ERROR([hufar needs $ac_func()])])
])
