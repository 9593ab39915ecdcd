/* The appendix and the member index, against the reference reader, and then hfr_tar_find() by that
 * index. The input is a recipe for an appendix with valid checksums: see reference/forge.h. */
#include "fuzz/fuzz.h"

#include "reference/both_appendix.h"
#include "reference/forge.h"
#include "tar/find.h"

#include <string.h>

static hufar_decoder *decoder;

static bool lend(void *context, uint64_t position, const void **data, size_t *size)
{
    uint64_t reached = 0;
    (void)context;
    return hufar_decoder_seek(decoder, position, &reached) == HUFAR_OK &&
           hufar_decoder_read(decoder, data, size) == HUFAR_OK;
}

/* A forged index can hide a member, but never pass another off for it. */
static void find_members(struct bytes file, bool has_true_points)
{
    static const struct {
        const char *name;
        uint64_t position; /* of its data's member in the vector's tar */
    } members[] = {{"d/fill", 512}, {"./d/pipe", 3584}, {"missing", UINT64_MAX}};

    const void *data = NULL;
    size_t size = 0;
    struct hfr_index_reader *index = NULL;
    hufar_decoder_start_memory(decoder, file.data, file.size);
    if (hufar_decoder_load_appendix(decoder, file.size, &data, &size) != HUFAR_OK || !data)
        return;
    require(hfr_index_reader_new(&index, data, size) == HUFAR_OK);
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        uint64_t position = 0;
        const enum hfr_tar_step step =
            hfr_tar_find(&position, members[i].name, index, MIB, lend, NULL);
        if (has_true_points && step == HFR_TAR_MEMBER)
            require(position == members[i].position);
        else if (has_true_points)
            require(step == HFR_TAR_END && (index || members[i].position == UINT64_MAX));
    }
    hfr_index_reader_free(index);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < RECIPE_TABLE_AT || size > RECIPE_MAX)
        return 0;
    if (!decoder)
        decoder = hufar_decoder_new(NULL);
    const struct bytes file = forge_file(data, size);
    const struct reading reading = read_appendix_with_both("the input", file, forged_content());
    find_members(file, strcmp(reading.verdict, "false-point") != 0);
    free(reading.records.data);
    free(file.data);
    return 0;
}
