/* list.c: the desks, in the order of their tabs.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/desks/desk.h"

extern const CpDeskKind CP_DESK_FORCES, CP_DESK_MOTOR, CP_DESK_SPEEDS, CP_DESK_RELEASE;
extern const CpDeskKind CP_DESK_CANDIDATES, CP_DESK_PAYLOADS, CP_DESK_COUNTERWEIGHTS, CP_DESK_STRUT;
extern const CpDeskKind CP_DESK_COILS, CP_DESK_STOCK, CP_DESK_WIRES;
extern const CpDeskKind CP_DESK_COUNTERBALANCE;
extern const CpDeskKind CP_DESK_UPRIGHTS, CP_DESK_FOUR_BAR, CP_DESK_CHANGE_POINTS, CP_DESK_BED;
extern const CpDeskKind CP_DESK_PARTS;
extern const CpDeskKind CP_DESK_PAPARR;

// clang-format off
const CpDeskKind *const CP_DESK_KINDS[] = {
    /* Build: which balancer */
    &CP_DESK_CANDIDATES, &CP_DESK_PAYLOADS, &CP_DESK_COUNTERWEIGHTS, &CP_DESK_STRUT,

    /* Build: springs */
    &CP_DESK_COILS, &CP_DESK_STOCK, &CP_DESK_WIRES,

    /* Build: forces and motion */
    &CP_DESK_FORCES, &CP_DESK_MOTOR, &CP_DESK_SPEEDS, &CP_DESK_RELEASE,

    /* Build: parallelograms */
    &CP_DESK_UPRIGHTS,

    /* Build: parts to cut */
    &CP_DESK_PARTS,

    /* Workbenches: counterbalance */
    &CP_DESK_COUNTERBALANCE,

    /* Workbenches: parallelograms */
    &CP_DESK_FOUR_BAR, &CP_DESK_CHANGE_POINTS, &CP_DESK_BED,

    /* Workbenches: PaPaRR */
    &CP_DESK_PAPARR,

    NULL,
};
// clang-format on

const CpDeskKind *
cp_desk_kind_find(const char *name)
{
    const CpDeskKind *const *kind = CP_DESK_KINDS;
    while (*kind && !g_str_equal((*kind)->name, name))
        kind++;
    return *kind;
}
