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

static void rank(struct ranking *ranking, struct candidate candidate)
{
    for (size_t i = 0; i < ranking->count; i++) {
        if (ranking->best[i].id == candidate.id)
            return; /* one table under two names */
        if (is_better(candidate, ranking->best[i])) {
            const struct candidate displaced = ranking->best[i];
            ranking->best[i] = candidate;
            candidate = displaced;
        }
    }
    if (ranking->count < ranking->capacity)
        ranking->best[ranking->count++] = candidate;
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

    /* For a table of bytes the estimate is the true size, so the best one is enough. For phrases
     * it only tells the kind of data, and leaves out NUL, which a tar's padding is made of. */
    struct ranking bytes = {.capacity = 1};
    struct ranking phrases = {.capacity = HFR_SHORTLIST_SIZE - 1};
    sqlite3_stmt *query =
        hfr_prepare(transaction,
                    "SELECT table_id, phrases, code_lengths"
                    " FROM corpora JOIN versions USING (corpus) JOIN tables USING (table_id)"
                    " WHERE retired IS NULL AND " HFR_SQL_IS_NEWEST,
                    NULL, NULL);
    while (hfr_next_row(transaction, query)) {
        const uint64_t id = hfr_column_id(transaction, query, 0);
        size_t symbols = 0;
        const uint8_t *lengths = hfr_column_blob(transaction, query, 2, &symbols);
        if (symbols != 256)
            hfr_database_fail_damaged(transaction->path, "code lengths are missing",
                                      transaction->error);
        else if (sqlite3_column_int64(query, 1) == 0)
            rank(&bytes, (struct candidate){coded_bits(counts, lengths, 0), id});
        else
            rank(&phrases, (struct candidate){coded_bits(counts, lengths, 1), id});
    }
    sqlite3_finalize(query);

    size_t count = 0;
    for (size_t i = 0; i < bytes.count; i++)
        ids[count++] = bytes.best[i].id;
    for (size_t i = 0; i < phrases.count; i++)
        ids[count++] = phrases.best[i].id;
    return count;
}
