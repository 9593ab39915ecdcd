#include "catalog/schema.h"

/* SQLite keeps this text as it is, so the comments show in the shell's ".schema". */
const char *const hfr_migrations[HFR_SCHEMA_VERSION] = {
    "CREATE TABLE corpora (\n"
    "    corpus  INTEGER PRIMARY KEY,\n"
    "    name    TEXT NOT NULL,\n"
    "    retired TEXT -- when the name was given up; NULL while it is in use\n"
    ") STRICT;\n"
    "CREATE UNIQUE INDEX names_in_use ON corpora (name) WHERE retired IS NULL;\n"

    "CREATE TABLE versions (\n"
    "    corpus   INTEGER NOT NULL REFERENCES corpora,\n"
    "    number   INTEGER NOT NULL, -- from 1; the name stands for the highest\n"
    "    table_id TEXT NOT NULL REFERENCES tables,\n"
    "    created  TEXT NOT NULL,\n"
    "    PRIMARY KEY (corpus, number)\n"
    ") STRICT, WITHOUT ROWID;\n"
    "CREATE INDEX versions_by_table ON versions (table_id);\n"

    "CREATE TABLE tables (\n"
    "    table_id      TEXT PRIMARY KEY, -- the identity that streams record\n"
    "    bytes_seen    INTEGER NOT NULL,\n"
    "    phrases       INTEGER NOT NULL, -- 0 for a table of bytes alone\n"
    "    expected_bits REAL NOT NULL,    -- for each byte of data like the training data\n"
    "    code_lengths  BLOB NOT NULL     -- of the 256 bytes, to shortlist tables by\n"
    ") STRICT;\n"

    "CREATE TABLE contents (\n"
    "    table_id    TEXT PRIMARY KEY REFERENCES tables,\n"
    "    byte_counts TEXT NOT NULL, -- 256 numbers in JSON; see the view \"frequencies\"\n"
    "    file        BLOB NOT NULL  -- the table itself, as \"huftab export\" writes it\n"
    ") STRICT;\n"

    "CREATE VIEW names AS\n"
    "    SELECT name, number AS version, table_id, created, bytes_seen, phrases, expected_bits\n"
    "    FROM corpora JOIN versions USING (corpus) JOIN tables USING (table_id)\n"
    "    WHERE retired IS NULL\n"
    "      AND number = (SELECT max(number) FROM versions WHERE corpus = corpora.corpus);\n"

    "CREATE VIEW frequencies AS\n"
    "    SELECT table_id, key AS byte, iif(key BETWEEN 32 AND 126, char(key), NULL) AS symbol,\n"
    "           value AS count\n"
    "    FROM contents, json_each(byte_counts)\n"
    "    WHERE value > 0;\n"

    HFR_SQL_MARK_VERSION_1,
};
