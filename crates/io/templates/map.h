/* A memory map, written by splitpack.{% if let Some(unit) = unit %} Sizes and offsets count in {{ unit }}.{% endif %} */
#ifndef {{ capitals }}_SPLITPACK_H
#define {{ capitals }}_SPLITPACK_H

#include <stddef.h>
#include <stdint.h>

#define {{ capitals }}_NUM_ITEMS UINT64_C({{ num_items }})
#define {{ capitals }}_NUM_BINS UINT64_C({{ num_bins }})
#define {{ capitals }}_NUM_PARTS {{ parts.len() }}u

/* A part of an item in each of `count` bins, from `bin` on. Each of those takes the next `size` of the item. */
typedef struct {
    uint64_t item;
    const char *name;
    uint64_t offset_in_item;
    uint64_t size;
    uint64_t bin;
    uint64_t count;
    uint64_t offset_in_bin;
    const char *type; /* of the bin; empty without a stock */
} {{ prefix }}_part;
{% for name in long_names %}
static const char {{ prefix }}_name_{{ loop.index0 }}[] = { {{- name }}0};
{% endfor %}
/* In the order of the items, and of the places in each. A last row marks the end. */
static const {{ prefix }}_part {{ prefix }}_parts[{{ capitals }}_NUM_PARTS + 1] = {
{%- for Row { part, name, bin_type } in parts %}
    { {{- part.item }}u, {{ name }}, {{ part.offset_in_item }}u, {{ part.size }}u, {{ part.bin }}u, {{ part.count }}u, {{ part.offset_in_bin }}u, {{ bin_type }}},
{%- endfor %}
    {UINT64_MAX, "", 0u, 0u, 0u, 0u, 0u, ""}
};

/* Finds the bin and the offset of a place in an item, both counted from 0. Returns 0 if the item has no such place. */
static inline int {{ prefix }}_locate(uint64_t item, uint64_t place, uint64_t *bin, uint64_t *offset) {
    const {{ prefix }}_part *part;
    size_t low = 0;
    size_t high = {{ capitals }}_NUM_PARTS;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        part = &{{ prefix }}_parts[middle];
        if (part->item < item || (part->item == item && part->offset_in_item <= place)) {
            low = middle;
        } else {
            high = middle;
        }
    }
    part = &{{ prefix }}_parts[low];
    if (part->item != item || place - part->offset_in_item >= part->size * part->count) {
        return 0;
    }
    *bin = part->bin + (place - part->offset_in_item) / part->size;
    *offset = part->offset_in_bin + (place - part->offset_in_item) % part->size;
    return 1;
}

#endif
