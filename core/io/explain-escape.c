/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/explain-escape.h"

/* In characters. */
#define LONGEST_WORD 24
#define LONGEST_SUBSCRIPT 36
#define CODE_POINT_WIDTH 8

static const struct {
    gunichar character;
    const char *latex;
} SIGNS[] = {
    {'%', "\\%"},
    {'&', "\\&"},
    {'#', "\\#"},
    {'{', "\\ensuremath{\\{}"},
    {'}', "\\ensuremath{\\}}"},
    /* Without the braces these would join their neighbours in ligatures. */
    {'-', "-{}"},
    {'\'', "'{}"},
    {U'ß', "\\ss{}"},
    {U'æ', "\\ae{}"},
    {U'Æ', "\\AE{}"},
    {U'œ', "\\oe{}"},
    {U'Œ', "\\OE{}"},
    {U'ø', "\\o{}"},
    {U'Ø', "\\O{}"},
    {U'ł', "\\l{}"},
    {U'Ł', "\\L{}"},
    {U'ı', "\\i{}"},
    {U'“', "``{}"},
    {U'”', "''{}"},
    {U'‘', "`{}"},
    {U'’', "'{}"},
    {U'–', "--{}"},
    {U'—', "---{}"},
    {U'…', "\\ldots{}"},
    {U'−', "\\ensuremath{-}"},
    {U'×', "\\ensuremath{\\times}"},
    {U'·', "\\ensuremath{\\cdot}"},
    {U'°', "\\ensuremath{^\\circ}"},
    {U'²', "\\ensuremath{^2}"},
    {U'³', "\\ensuremath{^3}"},
    {U'µ', "\\ensuremath{\\mu}"},
    {U'ᵀ', "\\ensuremath{^\\mathsf{T}}"},
};

/* From U+03B1 and from U+0391. Those that look like Latin letters have no command. */
static const char SMALL_GREEK[] =
    "\\alpha \\beta \\gamma \\delta \\epsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu "
    "\\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\varphi \\chi \\psi \\omega";
static const char CAPITAL_GREEK[] = "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O "
                                    "\\Pi P \\Sigma \\Sigma T \\Upsilon \\Phi X \\Psi \\Omega";

static gboolean
append_greek(GString *latex, gunichar character)
{
    const gboolean small = character >= U'α' && character <= U'ω';
    if (!small && (character < U'Α' || character > U'Ω'))
        return FALSE;
    g_auto(GStrv) letters = g_strsplit(small ? SMALL_GREEK : CAPITAL_GREEK, " ", -1);
    g_string_append_printf(latex, "\\ensuremath{%s}", letters[character - (small ? U'α' : U'Α')]);
    return TRUE;
}

static gboolean
append_accented(GString *latex, gunichar character)
{
    static const struct {
        gunichar mark;
        char command;
    } accents[] = {{0x300, '`'}, {0x301, '\''}, {0x302, '^'}, {0x303, '~'}, {0x304, '='},
                   {0x306, 'u'}, {0x307, '.'},  {0x308, '"'}, {0x30A, 'r'}, {0x30B, 'H'},
                   {0x30C, 'v'}, {0x323, 'd'},  {0x327, 'c'}};
    gunichar base = 0;
    gunichar mark = 0;
    if (!g_unichar_decompose(character, &base, &mark) || base >= 0x80 || !g_unichar_isalpha(base))
        return FALSE;
    for (gsize a = 0; a < G_N_ELEMENTS(accents); a++) {
        if (accents[a].mark != mark)
            continue;
        const gboolean dotless = base == 'i' && mark < 0x320;
        g_string_append_printf(latex, "\\%c{%s%c}", accents[a].command, dotless ? "\\" : "",
                               (char)base);
        return TRUE;
    }
    return FALSE;
}

/* Returns its width in characters. */
static int
append_character(GString *latex, gunichar character)
{
    for (gsize s = 0; s < G_N_ELEMENTS(SIGNS); s++) {
        if (SIGNS[s].character == character) {
            g_string_append(latex, SIGNS[s].latex);
            return 1;
        }
    }
    const gboolean plain = character < 0x80 && g_unichar_isgraph(character);
    /* Of TeX's standard fonts, only the typewriter has these where ASCII does. */
    if (plain && strchr("_$\\^~<>|\"`", (int)character))
        g_string_append_printf(latex, "\\textnormal{\\ttfamily\\char%u}",
                               character == '`' ? 18 : character);
    else if (plain)
        g_string_append_c(latex, (char)character);
    else if (g_unichar_isspace(character))
        g_string_append_c(latex, ' ');
    else if (!append_greek(latex, character) && !append_accented(latex, character)) {
        g_string_append_printf(latex, "{[U+%04X]}", character);
        return CODE_POINT_WIDTH;
    }
    return 1;
}

void
cp_latex_append_text(GString *latex, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFC);
    gsize line_start = latex->len;
    int in_word = 0;
    for (const char *at = composed; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const int width = append_character(latex, character);
        in_word = g_unichar_isspace(character) ? 0 : in_word + width;
        if (in_word >= LONGEST_WORD) {
            g_string_append(latex, "\\allowbreak{}");
            in_word = 0;
        }
        /* TeX reads a line at a time, into a buffer of fixed size. */
        if (latex->len - line_start > 1000) {
            g_string_append(latex, "%\n{}");
            line_start = latex->len;
        }
    }
}

static int
measure_character(const char *at)
{
    g_autoptr(GString) scratch = g_string_new(NULL);
    return append_character(scratch, g_utf8_get_char(at));
}

int
cp_latex_measure(const char *text)
{
    int width = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        width += measure_character(at);
    return width;
}

void
cp_latex_append_whole_subscript(GString *latex, const char *text)
{
    const gboolean numeric = strspn(text, "0123456789+,g") == strlen(text);
    g_string_append(latex, numeric ? "{" : "{\\text{");
    if (numeric)
        g_string_append(latex, text);
    else
        cp_latex_append_text(latex, text);
    g_string_append(latex, numeric ? "}" : "}}");
}

void
cp_latex_append_subscript(GString *latex, const char *text)
{
    const char *head_end = text;
    const char *tail = text + strlen(text);
    for (int width = 0; head_end < tail && width < LONGEST_SUBSCRIPT;) {
        width += measure_character(head_end);
        head_end = g_utf8_next_char(head_end);
        if (head_end < tail) {
            tail = g_utf8_prev_char(tail);
            width += measure_character(tail);
        }
    }
    g_autofree char *kept =
        g_strdup_printf("%.*s%s%s", (int)(head_end - text), text, head_end < tail ? "…" : "", tail);
    cp_latex_append_whole_subscript(latex, kept);
}
