test_programs += \
	tests/huf/common_test \
	tests/huf/damage_test \
	tests/huf/files_test \
	tests/huf/options_test \
	tests/huf/output_test \
	tests/huf/peers_test \
	tests/huf/safety_test \
	tests/huf/surroundings_test \
	tests/huf/tables_test \
	tests/huf/terminal_test

tests_huf_common_test_LDADD = libcli.la $(LDADD)
tests_huf_output_test_LDADD = libcli.la $(LDADD)
tests_huf_output_test_LDFLAGS = \
	-Wl,--wrap=access,--wrap=close,--wrap=fsync,--wrap=linkat,--wrap=renameat,--wrap=renameat2
