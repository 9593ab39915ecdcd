#include "reference/both_appendix.h"

#include "tar/index_reader.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What one of the two has found. */
struct findings {
    const char *verdict;
    struct bytes data;
    struct bytes records;
};

static void add_text(struct bytes *text, const char *before, const char *string)
{
    append_bytes(text, before, strlen(before));
    append_bytes(text, string, strlen(string));
}

static void add_record(void *text, const struct record *record)
{
    char part[2 * OWNER_NAME_MAX + 100];
    snprintf(part, sizeof part, "%u ", record->type);
    add_text(text, part, record->name);
    if (*record->target)
        add_text(text, " -> ", record->target);
    snprintf(part, sizeof part, "%" PRIu64 "+%" PRIu64 "+%" PRIu64, record->position,
             record->header_size, record->size);
    add_text(text, " at ", part);
    snprintf(part, sizeof part, " %" PRIo64 " %" PRIu64 ":%" PRIu64 " %s:%s %" PRIu64, record->mode,
             record->user, record->group, record->user_name, record->group_name, record->time);
    add_text(text, record->has_details ? part : "", "\n");
}

/* ---- The reference ---- */

struct job {
    struct file file;
    struct appendix appendix;
    bool has_true_points;
    struct findings found;
};

static void appendix_step(void *context)
{
    struct job *job = context;
    job->found.verdict = "damaged"; /* stays if the step is refused */
    decode_appendix(&job->file, &job->appendix);
    job->found.verdict = "absent";
    if (!job->appendix.is_present)
        return;
    job->has_true_points = points_are_true(&job->file, &job->appendix);

    const struct input data = job->appendix.data;
    append_bytes(&job->found.data, data.next, data.left);
    job->found.verdict = "bad-index";
    job->found.verdict = decode_index(data, add_record, &job->found.records) ? "index" : "no-index";
}

/* ---- The library ---- */

static void add_member(struct bytes *text, const struct hfr_member *member)
{
    static struct record record;
    record.type = member->type;
    memcpy(record.name, member->name, member->name_length + 1);
    memcpy(record.target, member->target, strlen(member->target) + 1);
    record.position = member->position;
    record.header_size = member->headers_size;
    record.size = member->data_size;
    record.has_details = member->has_details;
    record.mode = member->mode;
    record.user = member->owner.uid;
    record.group = member->owner.gid;
    memcpy(record.user_name, member->owner.user, sizeof record.user_name);
    memcpy(record.group_name, member->owner.group, sizeof record.group_name);
    record.time = member->mtime;
    add_record(text, &record);
}

static const char *read_index(const void *data, size_t size, struct bytes *records)
{
    struct hfr_index_reader *index = NULL;
    assert_int_equal(hfr_index_reader_new(&index, data, size), HUFAR_OK);
    if (!index)
        return "no-index";
    const struct hfr_member *member = NULL;
    hufar_status status;
    while ((status = hfr_index_reader_next(index, &member)) == HUFAR_OK && member)
        add_member(records, member);
    hfr_index_reader_free(index);
    assert_true(status == HUFAR_OK || status == HUFAR_ERROR_DAMAGED);
    return status == HUFAR_OK ? "index" : "bad-index";
}

static struct findings load(hufar_decoder *decoder, struct bytes file)
{
    const void *data = NULL;
    size_t size = 0;
    hufar_decoder_start_memory(decoder, file.data, file.size);
    const hufar_status status = hufar_decoder_load_appendix(decoder, file.size, &data, &size);
    assert_true(status == HUFAR_OK || status == HUFAR_ERROR_DAMAGED);
    struct findings found = {.verdict = status == HUFAR_OK ? "absent" : "damaged"};
    if (data) {
        append_bytes(&found.data, data, size);
        found.verdict = read_index(data, size, &found.records);
    }
    return found;
}

/* Lists the blocks, and appends the first and last position of each that has any. */
static hufar_status list_blocks(hufar_decoder *decoder, struct bytes *positions)
{
    const hufar_block *block = NULL;
    hufar_status status;
    size_t position = 0;
    while ((status = hufar_decoder_next_block(decoder, &block)) == HUFAR_OK && block) {
        const size_t size = hufar_block_original_size(block);
        if (size > 0 && positions)
            append_bytes(positions, (size_t[]){position, position + size - 1}, 2 * sizeof(size_t));
        position += size;
    }
    return status;
}

static bool seek_is_true(hufar_decoder *decoder, size_t position, struct bytes content)
{
    uint64_t reached = 0;
    const void *data = NULL;
    size_t size = 0;
    return hufar_decoder_seek(decoder, position, &reached) == HUFAR_OK && reached == position &&
           hufar_decoder_read(decoder, &data, &size) == HUFAR_OK && size > 0 &&
           size <= content.size - position && memcmp(data, content.data + position, size) == 0;
}

/* Seeks to every block, backwards, so that each seek has to use the table. */
static bool seeks_are_true(hufar_decoder *decoder, struct bytes file, struct bytes content)
{
    struct bytes positions = {0};
    const void *data = NULL;
    size_t size = 0;
    hufar_decoder_start_memory(decoder, file.data, file.size);
    assert_int_equal(list_blocks(decoder, &positions), HUFAR_OK);
    if (hufar_decoder_load_appendix(decoder, file.size, &data, &size) != HUFAR_OK)
        hufar_decoder_start_memory(decoder, file.data, file.size);

    bool are_true = true;
    for (size_t i = positions.size / sizeof(size_t); i-- > 0;)
        are_true &= seek_is_true(decoder, ((const size_t *)positions.data)[i], content);
    free(positions.data);
    return are_true;
}

/* ---- Both ---- */

struct reading read_appendix_with_both(const char *name, struct bytes file, struct bytes content)
{
    static hufar_decoder *decoder; /* under ASan, making one costs more than all its work */
    if (!decoder)
        decoder = hufar_decoder_new(NULL);

    struct job job = {.file = {.data = file.data, .size = file.size}, .has_true_points = true};
    job.appendix.body = malloc(file.size);
    const char *rule = attempt(appendix_step, &job);
    free(job.appendix.body);

    const struct findings library = load(decoder, file);
    if (strcmp(library.verdict, job.found.verdict) != 0)
        fail_msg("%s: %s for the library (%s), but %s for the reference (%s)", name,
                 library.verdict, hufar_decoder_error(decoder), job.found.verdict,
                 rule ? rule : "");
    if (!same_bytes(library.data, job.found.data) ||
        !same_bytes(library.records, job.found.records))
        fail_msg("%s: the library and the reference give different data or records", name);
    if (job.appendix.is_present &&
        list_blocks(decoder, NULL) != (job.has_true_points ? HUFAR_OK : HUFAR_ERROR_DAMAGED))
        fail_msg("%s: the library and the reference differ on whether the points are true", name);
    free(library.data.data);
    free(library.records.data);
    free(job.found.data.data);

    const struct reading reading = {
        .verdict = job.has_true_points ? job.found.verdict : "false-point",
        .rule = rule,
        .point_count = job.appendix.point_count,
        .records = job.found.records,
        .seeks_are_true = seeks_are_true(decoder, file, content),
    };
    if (job.has_true_points && !reading.seeks_are_true)
        fail_msg("%s: a seek fails, or gives wrong bytes", name);
    return reading;
}
