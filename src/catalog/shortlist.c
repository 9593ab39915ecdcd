/* Narrows the catalog to a few tables worth a trial compression. Loading every table would be
 * slow, so they are ranked by the size of the data under their byte codes, whose lengths the
 * database keeps in a column. */
#include "catalog/shortlist.h"

#include "catalog/database.h"
#include "catalog/names.h"
#include "catalog/schema.h"
#include "code/histogram.h"

struct candidate {
    uint64_t bits;
    uint64_t id;
};

/* The best candidates so far, best first. */
struct ranking {
    struct candidate best[HFR_SHORTLIST_SIZE];
    size_t count;
    size_t capacity;
};

static bool is_better(struct candidate a, struct candidate b)
{
    return a.bits != b.bits ? a.bits < b.bits : a.id < b.id;
}

static bool is_in_use(struct hfr_transaction *transaction, uint64_t id)
{
    const struct hfr_id_text text = hfr_id_text(id);
    return hfr_execute(transaction,
                       "SELECT 1 FROM versions JOIN corpora USING (corpus)"
                       " WHERE table_id = ?1 AND retired IS NULL AND " HFR_SQL_IS_NEWEST " LIMIT 1",
                       text.digits, NULL);
}

/* Inserts a candidate if it ranks high enough and is in use. Checking use here queries only
 * those few tables, where an SQL join would check them all. */
static void rank(struct hfr_transaction *transaction, struct ranking *ranking,
                 struct candidate candidate)
{
    size_t place = 0;
    while (place < ranking->count && !is_better(candidate, ranking->best[place]))
        place++;
    if (place == ranking->capacity || !is_in_use(transaction, candidate.id))
        return;

    if (ranking->count < ranking->capacity)
        ranking->count++;
    for (size_t i = ranking->count - 1; i > place; i--)
        ranking->best[i] = ranking->best[i - 1];
    ranking->best[place] = candidate;
}

static uint64_t coded_bits(const uint64_t counts[256], const uint8_t lengths[256], size_t first)
{
    uint64_t bits = 0;
    for (size_t byte = first; byte < 256; byte++)
        bits += counts[byte] * lengths[byte];
    return bits;
}

size_t hfr_shortlist(struct hfr_transaction *transaction, const uint8_t *data, size_t size,
                     uint64_t ids[HFR_SHORTLIST_SIZE])
{
    uint64_t counts[256] = {0};
    hfr_count_bytes(counts, data, size);

    /* For a table without phrases the estimate is the true size, so the best one is enough. For
     * one with phrases it only shows the kind of data, so several are kept, and NULs are ignored
     * because tar padding would outweigh the content. */
    struct ranking bytes = {.capacity = 1};
    struct ranking phrases = {.capacity = HFR_SHORTLIST_SIZE - 1};
    sqlite3_stmt *query =
        hfr_prepare(transaction, "SELECT table_id, phrases, code_lengths FROM tables", NULL, NULL);
    while (hfr_next_row(transaction, query)) {
        const uint64_t id = hfr_column_id(transaction, query, 0);
        size_t symbols = 0;
        const uint8_t *lengths = hfr_column_blob(transaction, query, 2, &symbols);
        if (symbols != 256)
            hfr_database_fail_damaged(transaction->path, "code lengths are missing",
                                      transaction->error);
        else if (sqlite3_column_int64(query, 1) == 0)
            rank(transaction, &bytes, (struct candidate){coded_bits(counts, lengths, 0), id});
        else
            rank(transaction, &phrases, (struct candidate){coded_bits(counts, lengths, 1), id});
    }
    sqlite3_finalize(query);

    size_t count = 0;
    for (size_t i = 0; i < bytes.count; i++)
        ids[count++] = bytes.best[i].id;
    for (size_t i = 0; i < phrases.count; i++)
        ids[count++] = phrases.best[i].id;
    return count;
}
