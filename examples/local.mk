# The tests build these as a user would, with pkg-config.
examplesdir = $(docdir)/examples
dist_examples_DATA = examples/cat_member.c examples/create.c examples/extract.c
