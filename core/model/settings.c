/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/model/settings.h"

static int
find(const CpDesign *design, const char *topic, const char *key)
{
    for (int s = 0; s < design->n_settings; s++)
        if (g_str_equal(design->settings[s].topic, topic) &&
            g_str_equal(design->settings[s].key, key))
            return s;
    return -1;
}

const char *
cp_setting_get(const CpDesign *design, const char *topic, const char *key)
{
    const int s = find(design, topic, key);
    return s < 0 ? NULL : design->settings[s].value;
}

void
cp_setting_set(CpDesign *design, const char *topic, const char *key, const char *value)
{
    const int s = find(design, topic, key);
    if (s >= 0 && value)
        design->settings[s].value = cp_design_keep(design, value);
    else if (s >= 0)
        CP_REMOVE(design->settings, design->n_settings, s);
    else if (value)
        CP_APPEND(design->settings, design->n_settings,
                  (CpSetting){cp_design_keep(design, topic), cp_design_keep(design, key),
                              cp_design_keep(design, value), NULL});
}

void
cp_settings_clear(CpDesign *design, const char *topic)
{
    for (int s = design->n_settings - 1; s >= 0; s--)
        if (g_str_equal(design->settings[s].topic, topic))
            CP_REMOVE(design->settings, design->n_settings, s);
}
