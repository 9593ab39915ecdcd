/* The layout of a member index, as in docs/format.md. It is the data of an appendix: a tag, and
 * then *pages*, each a small hufar stream of whole records. A record describes one member by how it
 * differs from the one before. */
#ifndef HFR_TAR_INDEX_LAYOUT_H
#define HFR_TAR_INDEX_LAYOUT_H

#define HFR_INDEX_TAG "\x89HUI\x01" /* a magic number and the version */

enum {
    HFR_INDEX_TAG_SIZE = sizeof HFR_INDEX_TAG - 1,
    HFR_INDEX_PAGE_HEADER_SIZE = 4,   /* the size of its stream */
    HFR_INDEX_PAGE_MAX = 1024 * 1024, /* decoded */
};

/* A record's first byte. */
enum {
    HFR_INDEX_TYPE_MASK = 0x07,
    HFR_INDEX_NEW_HEADERS_SIZE = 0x08,
    HFR_INDEX_NO_DETAILS = 0x10,
    HFR_INDEX_NEW_MODE = 0x20,
    HFR_INDEX_NEW_OWNER = 0x40,
    HFR_INDEX_NEW_MTIME = 0x80,
};

#endif
