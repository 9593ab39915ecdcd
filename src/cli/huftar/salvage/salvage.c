/* A salvage reads the stream twice. The first pass (find_headers.c) finds the restarts: the places
 * where the tar can be read again after a lost header. The second pass, here, unpacks the members.
 *
 * libarchive cannot go on after a failed read, so each stretch of valid bytes gets a reader of its
 * own. If the damage lies within a member's data, that member's header says where the next stretch
 * begins. Otherwise it begins at the next restart. */
#include "cli/huftar/salvage/salvage.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/huftar/common/matching.h"
#include "cli/huftar/read/open.h"
#include "cli/huftar/salvage/find_headers.h"
#include "cli/huftar/salvage/nested_tar.h"

struct salvage {
    struct unpacker *unpacker;
    struct damaged_stream stream;
    struct found_headers found;
    struct nested_tar_guard guard;
    size_t restarts_passed;
    size_t lent;          /* bytes at the stream's position that libarchive is reading */
    bool at_gap;          /* libarchive has reached a gap */
    uint64_t data_end;    /* of the last member whose header was read */
    uint64_t next_header; /* after that member's padding */
    bool at_end;          /* of the archive */
    bool failed;
};

static la_ssize_t read_stream(struct archive *archive, void *context, const void **data)
{
    static const struct hfr_tar_record zeros;
    struct salvage *salvage = context;
    struct damaged_stream *stream = &salvage->stream;
    (void)archive;

    damaged_stream_read(stream, NULL, salvage->lent);
    salvage->lent = damaged_stream_available(stream);
    *data = stream->data;
    if (salvage->lent > 0 || stream->gap == 0)
        return (la_ssize_t)salvage->lent;

    /* A member that has lost only its padding is complete, so supply zeros for that. */
    const bool pads = !salvage->at_gap && stream->position >= salvage->data_end &&
                      stream->position < salvage->next_header;
    salvage->at_gap = true;
    *data = &zeros;
    return pads ? (la_ssize_t)(salvage->next_header - stream->position) : -1;
}

static uint64_t stored_size(struct archive_entry *entry)
{
    if (archive_entry_sparse_reset(entry) == 0)
        return (uint64_t)archive_entry_size(entry);
    uint64_t size = 0;
    int64_t start;
    int64_t length;
    while (archive_entry_sparse_next(entry, &start, &length) == ARCHIVE_OK)
        size += (uint64_t)length;
    return size;
}

/* GNU tar stores a long link target in an extension before that of a long name, so the target can
 * be lost where the name is not. It is then cut to the size of the header's field. */
static bool has_cut_target(struct archive_entry *entry)
{
    const char *hard = archive_entry_hardlink(entry);
    const char *target = hard ? hard : archive_entry_symlink(entry);
    return target && strlen(target) == HFR_TAR_NAME_SIZE;
}

/* Whether the member at a restart can be trusted to have its full name. */
static bool has_own_name(const struct salvage *salvage, struct archive_entry *entry,
                         enum lost_name lost_name)
{
    const char *name = archive_entry_pathname(entry);
    const bool has_long_names = salvage->found.has_long_names;
    if (lost_name == LOST_NAME_YES || (lost_name == LOST_NAME_LIKELY && has_long_names) ||
        has_cut_target(entry))
        return cli_error("%s: %s, so this may not be its full name", name,
                         salvage->stream.needs_table
                             ? "the start of its header needs the missing table"
                             : "the start of its header is lost");
    if (lost_name == LOST_NAME_POSSIBLE && has_long_names)
        cli_warning("%s: follows the damage directly; if its name was long, this is a short form",
                    name);
    return true;
}

/* Reads members from the present position until the damage or the end. `restart` is NULL where
 * that position was known from a header. */
static void read_stretch(struct salvage *salvage, const struct restart *restart)
{
    const uint64_t start = salvage->next_header = salvage->stream.position;
    struct reader reader;
    salvage->lent = 0;
    salvage->at_gap = false;
    salvage->data_end = start;
    salvage->at_end = !reader_prepare(&reader, salvage->unpacker->command,
                                      salvage->stream.input->name, salvage->found.is_tar);
    reader.bytes_lost = &salvage->at_gap;
    reader.needs_table = &salvage->stream.needs_table;

    struct archive_entry *entry;
    const bool opened = !salvage->at_end && reader_open_callback(&reader, salvage, read_stream);
    for (; opened && unpacker_wants_more(salvage->unpacker) && (entry = reader_next(&reader));
         restart = NULL) {
        if (salvage->found.is_tar) {
            const uint64_t data = start + (uint64_t)archive_filter_bytes(reader.archive, 0);
            const uint64_t size = stored_size(entry);
            salvage->data_end = data + size;
            salvage->next_header = data + hfr_tar_padded(size);
        }
        if (restart && restart->may_be_nested)
            cli_warning("%s: this member and those after it may belong to a tar that was stored "
                        "in a lost member",
                        archive_entry_pathname(entry));
        if ((!restart || has_own_name(salvage, entry, restart->lost_name)) &&
            nested_tar_guard_admit(&salvage->guard, entry))
            unpacker_take(salvage->unpacker, &reader, entry);
    }
    salvage->failed |= salvage->at_end;
    salvage->at_end |= reader.at_end;
    salvage->failed |= !reader_close(&reader);
}

/* `end` is where the archive can be read again, or 0 if nowhere. */
static void report_lost_headers(const struct damaged_stream *stream, uint64_t start, uint64_t end)
{
    char range[96];
    if (end != 0)
        snprintf(range, sizeof range, "in bytes %" PRIu64 " to %" PRIu64 " of the contents", start,
                 end - 1);
    else
        snprintf(range, sizeof range, "from byte %" PRIu64 " of the contents on", start);

    if (stream->needs_table)
        cli_error("%s: any members %s need the missing table", stream->input->name, range);
    else
        cli_error("%s: headers are lost: any members %s are gone, with their names",
                  stream->input->name, range);
}

/* Moves to the first restart after the lost header. NULL if there is none. */
static const struct restart *find_restart(struct salvage *salvage, uint64_t lost_header)
{
    struct damaged_stream *stream = &salvage->stream;
    const struct found_headers *found = &salvage->found;

    while (salvage->restarts_passed < found->count) {
        const struct restart *restart = &found->restarts[salvage->restarts_passed++];
        if (restart->position < stream->position || restart->position == lost_header)
            continue;
        while (stream->position < restart->position && !stream->at_end)
            damaged_stream_go_to(stream, restart->position);
        report_lost_headers(stream, lost_header, restart->position);
        salvage->guard.may_be_nested = restart->may_be_nested;
        return restart;
    }
    report_lost_headers(stream, lost_header, 0);
    return NULL;
}

static void report_no_tar(const struct damaged_stream *stream)
{
    cli_error("%s: only a plain tar inside can be read past damage", stream->input->name);
}

static void read_stretches(struct salvage *salvage)
{
    struct damaged_stream *stream = &salvage->stream;
    for (const struct restart *restart = NULL;;) {
        const uint64_t start = stream->position;
        read_stretch(salvage, restart);
        if (salvage->at_end || stream->failed || !unpacker_wants_more(salvage->unpacker))
            return;
        if (!salvage->found.is_tar) {
            report_no_tar(stream);
            return;
        }

        restart = NULL;
        const uint64_t header = salvage->next_header;
        const uint64_t gap = stream->position;
        if (salvage->at_gap && header > start && damaged_stream_go_to(stream, header))
            continue;
        /* Past a gap of unknown size, positions from a header mean nothing. */
        restart =
            find_restart(salvage, salvage->at_gap && header > stream->position ? gap : header);
        if (!restart)
            return;
    }
}

/* Damage after the last member counts too. */
static void read_to_end(struct damaged_stream *stream)
{
    while (!stream->at_end)
        damaged_stream_go_to(stream, UINT64_MAX);
}

/* Contents other than a tar can be read only up to the first gap. The ordinary reader is then
 * better, because it can seek, as 7zip and zip need. But it also stops at damage that loses no
 * bytes, such as a bad stream header, and only in that case does a salvage get further. */
static bool gets_further_than_reader(struct damaged_stream *stream)
{
    damaged_stream_read(stream, NULL, UINT64_MAX);
    if (stream->damaged && !stream->has_lossless_damage && !stream->failed)
        report_no_tar(stream);
    return stream->has_lossless_damage;
}

static bool run_passes(struct salvage *salvage, hufar_decoder *decoder, struct input *input,
                       bool *needs_reader)
{
    const struct command *command = salvage->unpacker->command;
    struct damaged_stream *stream = &salvage->stream;

    input->source.shows_progress = true;
    cli_progress_begin("finding the members", input->source.size);
    *stream = (struct damaged_stream){.decoder = decoder, .input = input};
    if (!find_headers(&salvage->found, stream, command))
        return false;
    const bool suits_reader = !salvage->found.is_tar && !gets_further_than_reader(stream);
    const bool damaged = stream->damaged;
    if (stream->failed || !damaged_stream_start(stream, false, salvage->found.distrust_sizes_from))
        return false;
    cli_progress_end();
    *needs_reader = suits_reader;
    if (suits_reader)
        return !damaged;

    /* Joined archives may well repeat names, so --ignore-zeros turns the guard off. */
    salvage->guard.enabled = salvage->found.may_have_nested && !command->ignore_zeros;
    cli_progress_begin(input->name, input->source.size);
    read_stretches(salvage);
    if (unpacker_wants_more(salvage->unpacker)) {
        read_to_end(stream);
        salvage->failed |= !matching_all_found(command->matching);
    }
    return !salvage->failed && !salvage->guard.failed && !stream->damaged;
}

bool salvage_archive(struct unpacker *unpacker, struct input *input, bool *needs_reader)
{
    struct salvage salvage = {.unpacker = unpacker};
    struct cli_codec codec;
    hufar_decoder *decoder = NULL;
    bool ok = cli_codec_open(&codec, &unpacker->command->codec, false);
    if (ok) {
        decoder = hufar_decoder_new(codec.options);
        ok = decoder ? run_passes(&salvage, decoder, input, needs_reader) : cli_memory_error();
    }
    free(salvage.found.restarts);
    name_set_free(&salvage.guard.outer_names);
    hufar_decoder_free(decoder);
    cli_codec_close(&codec);
    return ok;
}
