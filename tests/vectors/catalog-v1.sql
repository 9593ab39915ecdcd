-- A version 1 catalog, which every later release must read and add to. Never edit this file.
-- tests/catalog/vector_test.c makes it into a database.

PRAGMA application_id = 0x48554643; -- "HUFC"
PRAGMA user_version = 1;

CREATE TABLE corpora (
    corpus  INTEGER PRIMARY KEY,
    name    TEXT NOT NULL,
    retired TEXT -- when the name was given up; NULL while it is in use
) STRICT;
CREATE UNIQUE INDEX names_in_use ON corpora (name) WHERE retired IS NULL;
CREATE TABLE versions (
    corpus   INTEGER NOT NULL REFERENCES corpora,
    number   INTEGER NOT NULL, -- from 1; the name stands for the highest
    table_id TEXT NOT NULL REFERENCES tables,
    created  TEXT NOT NULL,
    PRIMARY KEY (corpus, number)
) STRICT, WITHOUT ROWID;
CREATE INDEX versions_by_table ON versions (table_id);
CREATE TABLE tables (
    table_id      TEXT PRIMARY KEY, -- the identity that streams record
    bytes_seen    INTEGER NOT NULL,
    phrases       INTEGER NOT NULL, -- 0 for a table of bytes alone
    expected_bits REAL NOT NULL,    -- for each byte of data like the training data
    code_lengths  BLOB NOT NULL     -- of the 256 bytes, to shortlist tables by
) STRICT;
CREATE TABLE contents (
    table_id    TEXT PRIMARY KEY REFERENCES tables,
    byte_counts TEXT NOT NULL, -- 256 numbers in JSON; see the view "frequencies"
    file        BLOB NOT NULL  -- the table itself, as "huftab export" writes it
) STRICT;
CREATE VIEW names AS
    SELECT name, number AS version, table_id, created, bytes_seen, phrases, expected_bits
    FROM corpora JOIN versions USING (corpus) JOIN tables USING (table_id)
    WHERE retired IS NULL
      AND number = (SELECT max(number) FROM versions WHERE corpus = corpora.corpus);
CREATE VIEW frequencies AS
    SELECT table_id, key AS byte, iif(key BETWEEN 32 AND 126, char(key), NULL) AS symbol,
           value AS count
    FROM contents, json_each(byte_counts)
    WHERE value > 0;

-- A table of bytes alone: A 300, C 200, G 200, T 300.
INSERT INTO tables VALUES ('363712c2b4c66e08', 1000, 0, 2.399993896484375, CAST(
    x'0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a' || -- a byte each
    x'0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a' ||
    x'0a020a030a0a0a030a0a0a0a0a0a0a0a0a0a0a0a020a0a0a0a0a0a0a0a0a0a0a' ||
    x'0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a' ||
    x'0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a' ||
    x'0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a' ||
    x'0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a' ||
    x'0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a09090909'
AS BLOB));
INSERT INTO contents VALUES ('363712c2b4c66e08',
    '[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0' ||
    ',0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,300,0,200,0,0,0,200,0,0,0,0,0,0,0,0,0,0,0,0,3' ||
    '00,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0' ||
    ',0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0' ||
    ',0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0' ||
    ',0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]', CAST(
    x'894855540100' ||                                                     -- magic, version, flags
    x'29010000' ||                                                         -- file size
    x'66660200' ||                                                         -- expected bits
    x'00000000' ||                                                         -- phrases
    x'0000000000000000000000000000000000000000000000000000000000000000' || -- 256 counts
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'00ac0200c801000000c801000000000000000000000000ac0200000000000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'00000000' ||
    x'fa2ea2a30ea39ea24f991e' ||                                           -- code lengths
    x'086ec6b4c2123736'                                                    -- identity
AS BLOB));

-- A table of bytes alone: the same and 5,000,000,000 more of A: a count past 32 bits.
INSERT INTO tables VALUES ('37d7cc0442415bbc', 5000001000, 0, 1.0, CAST(
    x'0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b' || -- a byte each
    x'0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b' ||
    x'0b010b030b0b0b030b0b0b0b0b0b0b0b0b0b0b0b030b0b0b0b0b0b0b0b0b0b0b' ||
    x'0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b' ||
    x'0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b' ||
    x'0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b' ||
    x'0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b' ||
    x'0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0a0a0a0a'
AS BLOB));
INSERT INTO contents VALUES ('37d7cc0442415bbc',
    '[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0' ||
    ',0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,5000000300,0,200,0,0,0,200,0,0,0,0,0,0,0,0,0,' ||
    '0,0,0,300,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,' ||
    '0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,' ||
    '0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,' ||
    '0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]', CAST(
    x'894855540100' ||                                                     -- magic, version, flags
    x'2c010000' ||                                                         -- file size
    x'00000100' ||                                                         -- expected bits
    x'00000000' ||                                                         -- phrases
    x'0000000000000000000000000000000000000000000000000000000000000000' || -- 256 counts
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'00ace697d01200c801000000c801000000000000000000000000ac0200000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'0000000000000000000000000000000000000000000000000000000000000000' ||
    x'00000000000000' ||
    x'fb2eb1b30eb39eb34fa91e' ||                                           -- code lengths
    x'bc5b414204ccd737'                                                    -- identity
AS BLOB));

-- "dna" has two versions. The first also goes by a name that has been retired.
INSERT INTO corpora VALUES (1, 'dna', NULL), (2, 'old ''ДНК''', '2026-12-03T00:00:00Z');
INSERT INTO versions VALUES
    (1, 1, '363712c2b4c66e08', '2026-12-01T00:00:00Z'),
    (1, 2, '37d7cc0442415bbc', '2026-12-02T00:00:00Z'),
    (2, 1, '363712c2b4c66e08', '2026-12-01T12:00:00Z');
