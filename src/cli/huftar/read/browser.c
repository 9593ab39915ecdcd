#include "cli/huftar/read/browser.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/huftar/read/index_check.h"
#include "cli/huftar/read/open.h"

static void warn_of_damage(const struct browser *browser)
{
    cli_warning("%s: reading without the index: %s", browser->input->name, browser->index.damage);
}

bool browser_open(struct browser *browser, const struct command *command, const struct input *input,
                  enum index_use use)
{
    *browser = (struct browser){.input = input, .checks_index = use == INDEX_CHECKED};
    if (use != INDEX_IGNORED && !index_open(&browser->index, command, input))
        return false;
    if (use == INDEX_FOLLOWED && browser->index.damage)
        warn_of_damage(browser);
    browser->uses_index = use == INDEX_FOLLOWED && browser->index.records;
    if (!browser->uses_index)
        return reader_open(&browser->reader, command, input);

    const bool ok = reader_prepare(&browser->reader, command, input->name, true);
    browser->excerpt.file = &browser->index.file;
    browser->reader.bytes_lost = &browser->excerpt.failed;
    return ok;
}

void browser_show_progress(struct browser *browser)
{
    browser->excerpt.shows_progress = true;
    browser->reader.shows_progress = !browser->uses_index;
}

bool browser_close(struct browser *browser)
{
    const bool is_complete = browser->reader.at_end;
    const bool checks = is_complete && browser->checks_index;
    const int64_t end = checks ? archive_read_header_position(browser->reader.archive) : 0;
    bool ok = reader_close(&browser->reader) && (!checks || index_check_end(&browser->index, end));
    if (is_complete && browser->unconfirmed_name)
        ok = cli_error("%s: Not found in archive", browser->unconfirmed_name);
    free(browser->unconfirmed_name);
    excerpt_free(&browser->excerpt);
    index_close(&browser->index);
    return ok && !browser->failed;
}

static struct archive_entry *stop(struct browser *browser)
{
    browser->failed = browser->reader.broken = true;
    return NULL;
}

/* Reads past the first `count` members, which were dealt with by trusting the index. What has
 * been printed or extracted cannot be taken back, so it is an error if that was wrong. */
static bool catch_up(struct browser *browser, int64_t count)
{
    struct reader *reader = &browser->reader;
    hfr_index_reader_rewind(browser->index.records);
    while (reader->member_number < count) {
        const struct hfr_member *member = NULL;
        const bool has_member = reader_next(reader) != NULL;
        if (reader->broken || !index_next(&browser->index, &member))
            return false;
        if (!has_member || !member || !index_agrees(&browser->index, member, reader))
            return cli_error("%s: the index was wrong about earlier members too; run this again "
                             "with --no-index",
                             reader->name);
    }
    return true;
}

/* Goes on without the index, which has been right about `count` members as far as is known. */
static void fall_back(struct browser *browser, int64_t count)
{
    struct reader *reader = &browser->reader;
    const struct command *command = reader->command;
    warn_of_damage(browser);
    browser->uses_index = false;
    browser->failed |= !reader_close(reader);
    if (!reader_open(reader, command, browser->input) ||
        !catch_up(browser, browser->has_selected ? count : 0))
        stop(browser);
    reader->shows_progress = browser->excerpt.shows_progress;
}

static struct archive_entry *read_header(struct browser *browser, bool is_selected)
{
    struct reader *reader = &browser->reader;
    const struct hfr_member *listed = browser->listed;
    browser->listed = NULL;
    if (!excerpt_choose(&browser->excerpt, listed)) {
        if (browser->excerpt.failed ||
            (is_selected && !(browser->unconfirmed_name = strdup(listed->name)) &&
             !cli_memory_error()))
            return stop(browser);
        browser->index.damage = "it disagrees with the tar";
        fall_back(browser, reader->member_number - 1);
        return NULL;
    }

    if (!browser->reads_excerpt && !reader_open_callback(reader, &browser->excerpt, excerpt_read))
        return stop(browser);
    browser->reads_excerpt = true;
    reader->member_number--; /* the reader counts it again */
    struct archive_entry *entry = reader_next(reader);
    reader->at_end = false; /* of the excerpt, which says nothing of the archive */
    return entry ? entry : stop(browser);
}

/* NULL also if the browser has had to fall back. */
static struct archive_entry *next_listed(struct browser *browser)
{
    struct reader *reader = &browser->reader;
    if (!index_next(&browser->index, &browser->listed))
        return stop(browser);
    if (browser->listed) {
        reader->member_number++;
        return index_has_final_names(browser->listed)
                   ? index_describe(&browser->index, browser->listed, false)
                   : read_header(browser, false);
    }
    if (browser->index.damage)
        fall_back(browser, reader->member_number);
    else
        reader->at_end = true;
    return NULL;
}

static struct archive_entry *next_read(struct browser *browser)
{
    struct archive_entry *entry = reader_next(&browser->reader);
    if (entry && browser->checks_index)
        browser->failed |= !index_check_member(&browser->index, &browser->reader);
    if (entry && browser->unconfirmed_name &&
        strcmp(archive_entry_pathname(entry), browser->unconfirmed_name) == 0) {
        free(browser->unconfirmed_name);
        browser->unconfirmed_name = NULL;
    }
    return entry;
}

struct archive_entry *browser_next(struct browser *browser)
{
    browser->listed = NULL;
    if (browser->reader.broken || browser->reader.at_end)
        return NULL;
    struct archive_entry *entry = browser->uses_index ? next_listed(browser) : NULL;
    /* The caller may take a member whose header has been read without saying so. */
    browser->has_selected |= entry && !browser->listed;
    return browser->uses_index ? entry : next_read(browser);
}

struct archive_entry *browser_select(struct browser *browser, enum browser_need need)
{
    const struct hfr_member *listed = browser->listed;
    struct archive_entry *entry = browser->reader.entry;
    if (listed && need == NEED_NAME)
        entry = browser->index.entry;
    else if (listed && need == NEED_DETAILS && listed->has_details)
        entry = index_describe(&browser->index, listed, true);
    else if (listed)
        entry = read_header(browser, true);
    browser->has_selected |= entry != NULL;
    return entry;
}
