#include "tar/find.h"

#include <stdlib.h>
#include <string.h>

/* Tar programs never link to another link. A crafted chain would cost a pass for each link. */
enum { LINKS_MAX = 8 };

struct search {
    struct hfr_tar_walker *walker;
    struct hfr_index_reader *index; /* NULL to read the headers */
    uint64_t file_size;
    hfr_tar_lend_fn *lend;
    void *context;
    char name[HFR_MEMBER_NAME_MAX + 1];
};

static struct hfr_tar_text essential_part(const char *name)
{
    while (name[0] == '.' && name[1] == '/')
        name += 2;
    size_t length = strlen(name);
    while (length > 0 && name[length - 1] == '/')
        length--;
    return (struct hfr_tar_text){name, length == 1 && name[0] == '.' ? 0 : length};
}

static bool is_named(const struct hfr_member *member, struct hfr_tar_text name)
{
    const struct hfr_tar_text own = essential_part(member->name);
    return own.size == name.size && memcmp(own.data, name.data, name.size) == 0;
}

static enum hfr_tar_step next_member(struct search *search, const struct hfr_member **member)
{
    *member = &search->walker->member;
    if (!search->index)
        return hfr_tar_walker_pull(search->walker, search->lend, search->context);
    const hufar_status status = hfr_index_reader_next(search->index, member);
    if (status != HUFAR_OK)
        return status == HUFAR_ERROR_MEMORY ? HFR_TAR_NO_MEMORY : HFR_TAR_FOREIGN;
    if (!*member)
        return HFR_TAR_END;
    return hfr_member_is_plausible(*member, search->file_size) ? HFR_TAR_MEMBER : HFR_TAR_FOREIGN;
}

/* Leaves the walker with the headers of the last member before `limit` that has the name. */
static enum hfr_tar_step find_last(struct search *search, uint64_t limit)
{
    const struct hfr_tar_text name = essential_part(search->name);
    const struct hfr_member *member = NULL;
    enum hfr_tar_step step;
    uint64_t found = UINT64_MAX;
    hfr_tar_walker_move(search->walker, 0);
    if (search->index)
        hfr_index_reader_rewind(search->index);
    while ((step = next_member(search, &member)) == HFR_TAR_MEMBER && member->position < limit)
        if (is_named(member, name))
            found = member->position;
    if (step != HFR_TAR_MEMBER && step != HFR_TAR_END)
        return step;
    if (found == UINT64_MAX)
        return HFR_TAR_END;

    hfr_tar_walker_move(search->walker, found);
    step = hfr_tar_walker_pull(search->walker, search->lend, search->context);
    const bool is_wrong =
        step == HFR_TAR_END || (step == HFR_TAR_MEMBER && !is_named(&search->walker->member, name));
    return is_wrong ? HFR_TAR_FOREIGN : step;
}

static enum hfr_tar_step find_data(struct search *search, const char *name)
{
    const struct hfr_member *member = &search->walker->member;
    uint64_t limit = UINT64_MAX;
    for (int links = 0; links <= LINKS_MAX; links++) {
        if (strlen(name) >= sizeof search->name)
            return HFR_TAR_END;
        memcpy(search->name, name, strlen(name) + 1);
        const enum hfr_tar_step step = find_last(search, limit);
        if (step != HFR_TAR_MEMBER || member->type != HFR_MEMBER_HARD_LINK)
            return step;
        name = member->target;
        limit = member->position;
    }
    return HFR_TAR_FOREIGN;
}

enum hfr_tar_step hfr_tar_find(uint64_t *position, const char *name, struct hfr_index_reader *index,
                               uint64_t file_size, hfr_tar_lend_fn *lend, void *context)
{
    struct search *search = malloc(sizeof *search);
    struct hfr_tar_walker *walker = hfr_tar_walker_new();
    enum hfr_tar_step step = HFR_TAR_NO_MEMORY;
    if (search && walker) {
        search->walker = walker;
        search->index = index;
        search->file_size = file_size;
        search->lend = lend;
        search->context = context;
        step = find_data(search, name);
        search->index = NULL;
        if (index && step == HFR_TAR_FOREIGN)
            step = find_data(search, name);
    }
    if (step == HFR_TAR_MEMBER)
        *position = walker->member.position;
    hfr_tar_walker_free(walker);
    free(search);
    return step;
}
