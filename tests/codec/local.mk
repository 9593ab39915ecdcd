test_programs += \
	tests/codec/appendix_test \
	tests/codec/chooser_test \
	tests/codec/code_test \
	tests/codec/damage_test \
	tests/codec/differences_test \
	tests/codec/guard_test \
	tests/codec/kernel_test \
	tests/codec/large_blocks_test \
	tests/codec/matches_test \
	tests/codec/round_trip_test \
	tests/codec/salvage_test \
	tests/codec/seek_test \
	tests/codec/threads_test
