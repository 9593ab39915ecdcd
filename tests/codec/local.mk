test_programs += \
	tests/codec/code_test \
	tests/codec/kernel_test
