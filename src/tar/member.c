#include "tar/member.h"

#include "base/util.h"

#include <string.h>

/* The fields that an extension header can replace. */
enum field { PATH, SPARSE_PATH, TARGET, SIZE, UID, GID, USER, GROUP, MTIME, FIELD_COUNT };

static const char *const pax_keys[FIELD_COUNT] = {
    [PATH] = "path",       [SPARSE_PATH] = "GNU.sparse.name",
    [TARGET] = "linkpath", [SIZE] = "size",
    [UID] = "uid",         [GID] = "gid",
    [USER] = "uname",      [GROUP] = "gname",
    [MTIME] = "mtime",
};

/* How the keys begin that make no difference to a listing. */
static const char *const unlisted_keys[] = {
    "atime",      "ctime",         "comment",       "hdrcharset", "LIBARCHIVE.creationtime",
    "SCHILY.dev", "SCHILY.fflags", "SCHILY.xattr.", "SCHILY.ino", "LIBARCHIVE.xattr.",
};

struct extensions {
    struct hfr_tar_text fields[FIELD_COUNT]; /* no data where the header's own field holds */
    bool has_other_keys;
};

static bool is_text(struct hfr_tar_text text)
{
    return text.size > 0 && !memchr(text.data, '\0', text.size);
}

/* Readers differ on a field that is given twice, is empty, or holds a NUL. */
static bool replace_field(struct extensions *extensions, enum field field, struct hfr_tar_text text)
{
    const bool is_first = !extensions->fields[field].data;
    extensions->fields[field] = text;
    return is_first && is_text(text);
}

static bool is_unlisted(struct hfr_tar_text key)
{
    for (size_t i = 0; i < HFR_COUNT_OF(unlisted_keys); i++) {
        const size_t length = strlen(unlisted_keys[i]);
        if (key.size >= length && memcmp(key.data, unlisted_keys[i], length) == 0)
            return true;
    }
    return false;
}

static bool read_attributes(struct extensions *extensions, struct hfr_tar_text rest)
{
    for (struct hfr_tar_text key, value; hfr_tar_pax_next(&rest, &key, &value);) {
        if (key.data[-1] != ' ' || value.data[value.size] != '\n' || !is_text(key))
            return false;
        enum field field = PATH;
        while (field < FIELD_COUNT && !hfr_tar_text_is(key, pax_keys[field]))
            field++;
        if (field == FIELD_COUNT)
            extensions->has_other_keys |= !is_unlisted(key);
        else if (!replace_field(extensions, field, value))
            return false;
    }
    return rest.size == 0;
}

static struct hfr_tar_text text_of(const char *field, size_t size)
{
    return (struct hfr_tar_text){field, strnlen(field, size)};
}

static bool read_extensions(struct extensions *extensions, const uint8_t *headers, size_t size)
{
    bool has_attributes = false;
    bool has_globals = false;
    bool has_long_name = false;
    for (size_t at = 0; at < size;) {
        const struct hfr_tar_record *header = (const struct hfr_tar_record *)(headers + at);
        const struct hfr_tar_text data = {(const char *)(header + 1),
                                          (size_t)hfr_tar_header_size(header)};
        at += HFR_TAR_RECORD_SIZE + (size_t)hfr_tar_padded(data.size);
        has_long_name |= header->type == 'L';
        if (header->type == 'L' || header->type == 'K') {
            if (!replace_field(extensions, header->type == 'L' ? PATH : TARGET,
                               text_of(data.data, data.size)))
                return false;
        } else if (hfr_tar_header_has_attributes(header)) {
            if (has_attributes || !read_attributes(extensions, data))
                return false;
            has_attributes = true;
        } else { /* libarchive ignores global attributes, but gives up on a long run of them */
            if (has_globals)
                return false;
            has_globals = true;
        }
    }
    /* Which of these two names holds would depend on their order. */
    return !(has_long_name && extensions->fields[SPARSE_PATH].data);
}

/* The replacement, if there is one, or else the header's field. */
static struct hfr_tar_text choose(struct hfr_tar_text replacement, const char *field, size_t size)
{
    return replacement.data ? replacement : text_of(field, size);
}

static bool copy_text(char *dst, size_t length_max, struct hfr_tar_text text)
{
    if (text.size > length_max)
        return false;
    memcpy(dst, text.data, text.size);
    dst[text.size] = '\0';
    return true;
}

static bool read_number(uint64_t *value, struct hfr_tar_text replacement, const char *field,
                        size_t size)
{
    return (replacement.data ? hfr_tar_decimal(replacement, value)
                             : hfr_tar_number(field, size, value)) &&
           *value < HFR_TAR_NUMBER_MAX;
}

static bool read_name(struct hfr_member *member, const struct hfr_tar_record *header,
                      const struct hfr_tar_text *fields)
{
    /* A sparse file's path is a placeholder. */
    const struct hfr_tar_text path = fields[fields[SPARSE_PATH].data ? SPARSE_PATH : PATH];
    size_t length = 0;
    if (!path.data && hfr_tar_header_has_prefix(header)) {
        length = strnlen(header->prefix, sizeof header->prefix);
        memcpy(member->name, header->prefix, length);
        if (member->name[length - 1] != '/')
            member->name[length++] = '/';
    }
    const struct hfr_tar_text rest = choose(path, header->name, sizeof header->name);
    member->name_length = length + rest.size;
    return member->name_length > 0 &&
           copy_text(member->name + length, HFR_MEMBER_NAME_MAX - length, rest);
}

static bool read_target(struct hfr_member *member, const struct hfr_tar_record *header,
                        const struct hfr_tar_text *fields)
{
    member->target[0] = '\0';
    if (!hfr_member_is_link(member))
        return !fields[TARGET].data;
    const struct hfr_tar_text target = choose(fields[TARGET], header->link, sizeof header->link);
    /* libarchive loses the kind of link if the header's own field is empty. */
    return header->link[0] != '\0' && copy_text(member->target, HFR_MEMBER_NAME_MAX, target);
}

static bool read_details(struct hfr_member *member, const struct hfr_tar_record *header,
                         const struct hfr_tar_text *fields)
{
    struct hfr_member_owner *owner = &member->owner;
    struct hfr_tar_text seconds = fields[MTIME];
    const char *point = seconds.data ? memchr(seconds.data, '.', seconds.size) : NULL;
    if (point)
        seconds.size = (size_t)(point - seconds.data);

    uint64_t mode = 0;
    if (!hfr_tar_number(header->mode, sizeof header->mode, &mode) || mode > HFR_MEMBER_MODE_MAX)
        return false;
    member->mode = (unsigned)mode;
    return memcmp(header->magic, "ustar", strlen("ustar")) == 0 &&
           read_number(&member->mtime, seconds, header->time, sizeof header->time) &&
           read_number(&owner->uid, fields[UID], header->uid, sizeof header->uid) &&
           read_number(&owner->gid, fields[GID], header->gid, sizeof header->gid) &&
           copy_text(owner->user, HFR_MEMBER_OWNER_MAX,
                     choose(fields[USER], header->user, sizeof header->user)) &&
           copy_text(owner->group, HFR_MEMBER_OWNER_MAX,
                     choose(fields[GROUP], header->group, sizeof header->group));
}

/* Whether libarchive would act on bytes of the header that this parser does not read. */
static bool has_hidden_fields(const struct hfr_tar_record *header)
{
    enum { GNU_SPARSE_MAP_AT = 386, GNU_REAL_SIZE_AT = 483 };
    const char *bytes = (const char *)header;
    if (memcmp(header->magic, "ustar  ", sizeof header->magic) == 0) /* GNU's, of any type */
        return bytes[GNU_SPARSE_MAP_AT] != '\0' || bytes[GNU_REAL_SIZE_AT] != '\0';
    /* It takes a prefix after any other magic that begins like ustar's. */
    return memcmp(header->magic, "ustar", strlen("ustar")) == 0 && header->prefix[0] != '\0' &&
           !hfr_tar_header_has_prefix(header);
}

bool hfr_member_parse(struct hfr_member *member, const uint8_t *headers)
{
    const size_t extensions_size = member->headers_size - HFR_TAR_RECORD_SIZE;
    const struct hfr_tar_record *header = (const void *)(headers + extensions_size);
    const int type = header->type == '\0' ? HFR_MEMBER_FILE : header->type - '0';
    if (type < 0 || type >= HFR_MEMBER_TYPE_COUNT || has_hidden_fields(header))
        return false;
    member->type = (enum hfr_member_type)type;

    /* libarchive judges the header's own size even if an attribute replaces it. */
    uint64_t own_size = 0;
    if (!read_number(&own_size, (struct hfr_tar_text){0}, header->size, sizeof header->size))
        return false;

    struct extensions extensions = {0};
    const struct hfr_tar_text *fields = extensions.fields;
    if (!read_extensions(&extensions, headers, extensions_size) ||
        !read_name(member, header, fields) || !read_target(member, header, fields) ||
        !read_number(&member->data_size, fields[SIZE], header->size, sizeof header->size))
        return false;

    /* To old tars, a file whose name ends in a slash is a directory. */
    if (type == HFR_MEMBER_FILE && member->name[member->name_length - 1] == '/')
        member->type = HFR_MEMBER_DIRECTORY;
    member->has_details = type != HFR_MEMBER_CHARACTER_DEVICE && type != HFR_MEMBER_BLOCK_DEVICE &&
                          !extensions.has_other_keys && read_details(member, header, fields);
    /* Readers differ on whether data follows the header of anything but a file. */
    return member->type == HFR_MEMBER_FILE || (member->data_size == 0 && own_size == 0);
}

bool hfr_member_is_plausible(const struct hfr_member *member, uint64_t file_size)
{
    enum { EXPANSION_MAX = 4 * 1024 * 1024 / 13 }; /* the largest block, for its shortest header */
    return member->name_length + strlen(member->target) <= member->headers_size &&
           hfr_member_end(member) / EXPANSION_MAX <= file_size;
}

bool hfr_member_owners_equal(const struct hfr_member_owner *a, const struct hfr_member_owner *b)
{
    return a->uid == b->uid && a->gid == b->gid && strcmp(a->user, b->user) == 0 &&
           strcmp(a->group, b->group) == 0;
}

bool hfr_member_agrees(const struct hfr_member *listed, const struct hfr_member *parsed)
{
    if (listed->position != parsed->position || listed->headers_size != parsed->headers_size ||
        listed->data_size != parsed->data_size || listed->type != parsed->type ||
        strcmp(listed->name, parsed->name) != 0 || strcmp(listed->target, parsed->target) != 0)
        return false;
    return !listed->has_details ||
           (parsed->has_details && listed->mode == parsed->mode && listed->mtime == parsed->mtime &&
            hfr_member_owners_equal(&listed->owner, &parsed->owner));
}
