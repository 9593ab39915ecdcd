/* Every format, inner filter and kind of client, with hufar and passed through. */
#include "filter/harness.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *format, *inner;
} kinds[] = {
    {"ustar", NULL}, {"pax", NULL},  {"cpio", NULL},  {"zip", NULL},
    {"7zip", NULL},  {"pax", "lz4"}, {"pax", "gzip"},
};

static void finish_reading(struct hufar_filter *filter, struct archive *archive)
{
    expect_sample(archive);
    assert_ok(hufar_filter_close(filter));
    assert_ok(archive_read_free(archive));
}

static void expect_sample_from_every_source(struct hufar_filter *filter, const char *path,
                                            bool needs_seek)
{
    expect_sample_in_file(filter, path);

    struct client client = client_from_file(path);
    struct archive *archive = new_reader();
    assert_ok(hufar_read_open_memory(filter, archive, client.data, client.size));
    finish_reading(filter, archive);

    for (int can_seek = needs_seek; can_seek <= 1; can_seek++) {
        client.position = 0;
        archive = new_reader();
        assert_ok(open_client_for_reading(filter, archive, &client, can_seek));
        finish_reading(filter, archive);
    }
    assert_int_equal(client.closes, client.opens);
    client_release(&client);
}

static void every_format_and_inner_filter_comes_back(void **state)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        write_sample("sample", kinds[i].format, kinds[i].inner);
        size_t size = 0;
        assert_int_equal(decompress_file("sample", &size), HUFAR_OK);
        expect_sample_from_every_source(*state, "sample", strcmp(kinds[i].format, "7zip") == 0);
        assert_int_equal(hufar_filter_is_active(*state), 1);
    }
}

static void other_archives_pass_through(void **state)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        write_plain_sample("sample", kinds[i].format, kinds[i].inner);
        expect_sample_from_every_source(*state, "sample", strcmp(kinds[i].format, "7zip") == 0);
        assert_int_equal(hufar_filter_is_active(*state), 0);
    }
}

static void finish_writing(struct hufar_filter *filter, struct archive *archive)
{
    assert_ok(add_sample(archive));
    assert_ok(hufar_filter_close(filter));
    assert_ok(archive_write_free(archive));
}

static void every_destination_gets_the_same_bytes(void **state)
{
    write_sample("named", "pax", NULL);

    const int fd = open("descriptor", O_WRONLY | O_CREAT, 0600);
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_fd(*state, archive, fd));
    finish_writing(*state, archive);
    assert_int_equal(close(fd), 0);

    const size_t capacity = size_of_file("named");
    uint8_t *buffer = guarded_alloc(capacity, true);
    size_t used = 1;
    archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_memory(*state, archive, buffer, capacity, &used));
    finish_writing(*state, archive);
    write_file("memory", buffer, used);
    guarded_free(buffer, capacity);

    struct client client = {.piece = 1};
    archive = new_writer("pax", NULL);
    assert_ok(open_client_for_writing(*state, archive, &client));
    finish_writing(*state, archive);
    write_file("callbacks", client.data, client.size);
    client_release(&client);

    assert_runs("cmp named descriptor && cmp named memory && cmp named callbacks");
}

static void input_may_come_a_byte_at_a_time(void **state)
{
    struct archive *archive = new_writer("zip", NULL);
    assert_ok(archive_write_open_filename(archive, "plain"));
    assert_ok(add_member(archive, "only", 5000, DATA_TEXT));
    assert_ok(archive_write_free(archive));
    compress_file("plain", "compressed");

    for (size_t i = 0; i < 20; i++) {
        struct client client = client_from_file(i % 2 ? "plain" : "compressed");
        client.piece = 1 + i / 4;
        archive = new_reader();
        assert_ok(open_client_for_reading(*state, archive, &client, i / 2 % 2));
        expect_member(archive, "only", 5000, DATA_TEXT);
        assert_int_equal(read_entries(archive), ARCHIVE_EOF);
        assert_ok(hufar_filter_close(*state));
        archive_read_free(archive);
        client_release(&client);
    }
}

static void a_descriptor_may_start_at_an_offset(void **state)
{
    write_plain_sample("plain", "7zip", NULL);
    compress_file("plain", "compressed");
    for (int i = 0; i < 2; i++) {
        assert_runs("{ printf prefix; cat %s; } >both", i ? "plain" : "compressed");
        const int fd = open("both", O_RDONLY);
        assert_int_equal(lseek(fd, 6, SEEK_SET), 6);
        struct archive *archive = new_reader();
        assert_ok(hufar_read_open_fd(*state, archive, fd));
        finish_reading(*state, archive);
        assert_int_equal(close(fd), 0);
    }
}

static void no_file_name_means_the_standard_streams(void **state)
{
    fflush(stdout);
    const int saved_input = dup(STDIN_FILENO);
    const int saved_output = dup(STDOUT_FILENO);
    const int fd = open("sample", O_RDWR | O_CREAT, 0600);
    struct archive *archive = new_writer("pax", NULL);
    dup2(fd, STDOUT_FILENO);
    const int opened = hufar_write_open_filename(*state, archive, NULL);
    const int added = add_sample(archive);
    archive_write_free(archive);
    dup2(saved_output, STDOUT_FILENO);
    assert_ok(opened);
    assert_ok(added);

    lseek(fd, 0, SEEK_SET);
    dup2(fd, STDIN_FILENO);
    expect_sample_in_file(*state, NULL);
    dup2(saved_input, STDIN_FILENO);
    close(saved_input);
    close(saved_output);
    close(fd);
}

static void a_pipe_is_read_to_its_end(void **state)
{
    write_plain_sample("plain", "pax", NULL);
    compress_file("plain", "compressed");
    const char *commands[] = {"cat compressed && head -c 300000 /dev/zero",
                              "cat plain && head -c 300000 /dev/zero"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        FILE *pipe = popen(commands[i], "r");
        struct archive *archive = new_reader();
        assert_ok(hufar_read_open_fd(*state, archive, fileno(pipe)));
        finish_reading(*state, archive);
        assert_int_equal(pclose(pipe), 0);
    }
}

static void joined_streams_read_as_one_archive(void **state)
{
    write_plain_sample("plain", "7zip", NULL);
    assert_runs("head -c 700001 plain >front && tail -c +700002 plain >back");
    compress_file("front", "front.huf");
    compress_file("back", "back.huf");
    assert_runs("cat front.huf back.huf >joined");
    expect_sample_from_every_source(*state, "joined", true);
}

/* The command at the other end starts late, so that the pipe is full, or empty, at first. */
static FILE *open_nonblocking_pipe(const char *command, const char *mode)
{
    FILE *pipe = popen(command, mode);
    assert_non_null(pipe);
    assert_int_equal(fcntl(fileno(pipe), F_SETFL, O_NONBLOCK), 0);
    return pipe;
}

static void a_nonblocking_pipe_is_waited_on(void **state)
{
    FILE *pipe = open_nonblocking_pipe("sleep 0.2; cat >sample", "w");
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_fd(*state, archive, fileno(pipe)));
    assert_ok(add_sample(archive));
    assert_ok(hufar_filter_close(*state));
    archive_write_free(archive);
    assert_int_equal(pclose(pipe), 0);

    pipe = open_nonblocking_pipe("sleep 0.1; cat sample", "r");
    archive = new_reader();
    assert_ok(hufar_read_open_fd(*state, archive, fileno(pipe)));
    expect_sample(archive);
    assert_ok(hufar_filter_close(*state));
    archive_read_free(archive);
    assert_int_equal(pclose(pipe), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(every_format_and_inner_filter_comes_back),
        filter_test(other_archives_pass_through),
        filter_test(every_destination_gets_the_same_bytes),
        filter_test(input_may_come_a_byte_at_a_time),
        filter_test(a_descriptor_may_start_at_an_offset),
        filter_test(no_file_name_means_the_standard_streams),
        filter_test(a_pipe_is_read_to_its_end),
        filter_test(joined_streams_read_as_one_archive),
        filter_test(a_nonblocking_pipe_is_waited_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
