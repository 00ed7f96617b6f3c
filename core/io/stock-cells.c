/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/stock-cells.h"

#include <math.h>

#define MAX_HEADING 100 /* bytes */
#define MAX_WORDS 6     /* before the unit */
#define MAX_NUMERAL 60

typedef struct {
    const char *names;
    double worth;
} Unit;

static const Unit FORCES[] = {
    {"n|newton|newtons", 1},
    {"dan", 10},
    {"kn", 1e3},
    {"kg|kgf|kp", 9.80665},
    {"g|gf", 9.80665e-3},
    {"lb|lbf|lbs", 4.4482216152605},
    {"oz|ozf", 4.4482216152605 / 16},
    {0},
};

static const Unit LENGTHS[] = {
    {"mm", 1e-3}, {"cm", 1e-2}, {"m", 1}, {"in|inch|inches|\"", 0.0254}, {"ft", 0.3048}, {0},
};

/* Whole headings, in lower case with no accents, spaces or signs, and with any "spring" dropped.
 * English, German, French, Spanish and Korean, and the symbols of the catalogues. */
static const char *const HEADINGS[CP_N_COLUMNS] = {
    [CP_COLUMN_RATE] = "rate|stiffness|constant|k|r|c|rater|ratek|ratec|stiffnessk|constantk|"
                       "federrate|federrater|federratec|federkonstante|steifigkeit|raideur|"
                       "raideurk|constante|rigidez|스프링상수|강성",
    [CP_COLUMN_TENSION] = "initialtension|initialforce|initialload|inittension|pretension|preload|"
                          "f0|fo|p0|it|vorspannung|vorspannkraft|innerevorspannung|"
                          "tensioninitiale|precharge|tensioninicial|초장력",
    [CP_COLUMN_MAX_FORCE] = "maxforce|maxload|forcemax|loadmax|fmax|fn|pmax|suggmaxload|"
                            "loadatmaxlength|maxsafeload|safeload|ratedload|hochstkraft|maxkraft|"
                            "chargemax|fuerzamax|cargamax|최대하중",
    [CP_COLUMN_FREE_LENGTH] = "freelength|lengthfree|length|l0|lo|lengthinsidehooks|"
                              "unloadedlength|ungespanntelange|freielange|lange|longueurlibre|"
                              "longitudlibre|자유장|자유길이",
    [CP_COLUMN_MAX_LENGTH] = "maxlength|lengthmax|lmax|ln|maxextendedlength|extendedlength|"
                             "maxloadedlength|maxlange|longueurmax|longitudmax|최대길이",
    [CP_COLUMN_TRAVEL] = "travel|maxtravel|maxdeflection|deflection|suggmaxdeflection|"
                         "suggmaxdefl|maxextension|extension|sn|smax|federweg|maxfederweg|course|"
                         "coursemax|최대변위",
    [CP_COLUMN_QUANTITY] = "quantity|qty|count|instock|onhand|pieces|pcs|anzahl|menge|stuck|"
                           "quantite|cantidad|수량",
    [CP_COLUMN_NAME] = "name|id|part|partno|partnumber|item|itemno|article|articleno|sku|code|"
                       "stockno|stocknumber|orderno|ref|reference|model|artikel|artikelnr|"
                       "artikelnummer|bestellnr|bestellnummer|bezeichnung|referencia|품번|모델",
};

static gboolean
is_among(const char *word, const char *words)
{
    const gsize length = strlen(word);
    for (const char *at = words; *at; at += *at == '|') {
        const gsize own = strcspn(at, "|");
        if (own == length && strncmp(at, word, length) == 0)
            return TRUE;
        at += own;
    }
    return FALSE;
}

static double
worth_of(const Unit *units, const char *name)
{
    for (; units->names; units++)
        if (is_among(name, units->names))
            return units->worth;
    return 0;
}

/* Lower case, without accents, and with single spaces in place of all signs but those in `kept`. */
static GString *
simplify(const char *text, const char *kept)
{
    GString *plain = g_string_new(NULL);
    g_autofree char *split = g_utf8_normalize(text, -1, G_NORMALIZE_ALL);
    for (const char *at = split ? split : ""; *at; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);
        if (g_unichar_isalnum(letter) || (letter < 128 && strchr(kept, (int)letter)))
            g_string_append_unichar(plain, g_unichar_tolower(letter));
        else if (!g_unichar_ismark(letter) && plain->len > 0 && plain->str[plain->len - 1] != ' ')
            g_string_append_c(plain, ' ');
    }
    g_autofree char *joined = g_utf8_normalize(g_strchomp(plain->str), -1, G_NORMALIZE_NFC);
    g_string_assign(plain, joined);
    g_string_replace(plain, " per ", "/", 0);
    g_string_replace(plain, " /", "/", 0);
    g_string_replace(plain, "/ ", "/", 0);
    return plain;
}

static double
unit_of(CpColumn column, const char *plain)
{
    if (column == CP_COLUMN_TENSION || column == CP_COLUMN_MAX_FORCE)
        return worth_of(FORCES, plain);
    if (column == CP_COLUMN_QUANTITY || column == CP_COLUMN_NAME)
        return is_among(plain, "pcs|pc|stk|x");
    if (column != CP_COLUMN_RATE)
        return worth_of(LENGTHS, plain);
    g_auto(GStrv) parts = g_strsplit_set(plain, "/ ", 3);
    const double length = g_strv_length(parts) == 2 ? worth_of(LENGTHS, parts[1]) : 0;
    return length > 0 ? worth_of(FORCES, parts[0]) / length : 0;
}

double
cp_column_unit(CpColumn column, const char *text)
{
    if (strlen(text) > MAX_HEADING || strchr(text, '%'))
        return 0;
    g_autoptr(GString) plain = simplify(text, "/\"");
    return unit_of(column, plain->str);
}

static CpColumn
column_called(const char *plain, gsize length)
{
    g_autoptr(GString) name = g_string_new_len(plain, (gssize)length);
    const char *const shorter[][2] = {{" ", ""},          {"/", ""},           {"spring", ""},
                                      {"maximum", "max"}, {"maximale", "max"}, {"maxima", "max"}};
    for (gsize s = 0; s < G_N_ELEMENTS(shorter); s++)
        g_string_replace(name, shorter[s][0], shorter[s][1], 0);
    CpColumn column = 0;
    while (column < CP_N_COLUMNS && !is_among(name->str, HEADINGS[column]))
        column++;
    return name->len == 0 && length > 0 && plain[0] == 's' ? CP_COLUMN_NAME : column;
}

/* A name, perhaps followed by its symbol and by the "in" of "in mm". */
static CpColumn
column_of(const char *plain, gsize length)
{
    if (length > 3 &&
        (strncmp(plain + length - 3, " in", 3) == 0 || strncmp(plain + length - 3, " en", 3) == 0))
        length -= 3;
    const CpColumn whole = column_called(plain, length);
    const char *space = g_strrstr_len(plain, (gssize)length, " ");
    if (whole != CP_N_COLUMNS || !space)
        return whole;
    const gsize first = space - plain;
    g_autofree char *last = g_strndup(space + 1, length - first - 1);
    const CpColumn named = column_called(plain, first);
    const CpColumn symbol = column_called(last, strlen(last));
    if (named == CP_COLUMN_FREE_LENGTH && symbol == CP_COLUMN_MAX_LENGTH)
        return symbol; /* "Length Ln" */
    if (named == CP_N_COLUMNS && is_among(last, "f0|fn|l0|ln|sn"))
        return symbol;
    return named == symbol ? named : CP_N_COLUMNS;
}

CpHeading
cp_heading_read(const char *text)
{
    if (strlen(text) > MAX_HEADING || strchr(text, '%') || strstr(text, "±"))
        return (CpHeading){CP_N_COLUMNS, 0};
    g_autoptr(GString) words = simplify(text, "/\"");
    const char *plain = words->str;
    int tries = 0;
    for (const char *at = plain; tries++ < MAX_WORDS && (at = strpbrk(at, " /")); at++) {
        const CpColumn column = column_of(plain, at - plain);
        if (column != CP_N_COLUMNS && unit_of(column, at + 1) > 0)
            return (CpHeading){column, unit_of(column, at + 1)};
    }
    const CpColumn bare = column_of(plain, words->len);
    if (bare != CP_N_COLUMNS)
        return (CpHeading){bare, 0};

    /* In any language, only a rate is in force per length. */
    const char *space = strrchr(plain, ' ');
    const char *last = space ? space + 1 : plain;
    if (strchr(last, '/') && unit_of(CP_COLUMN_RATE, last) > 0 && !strstr(plain, "tol"))
        return (CpHeading){CP_COLUMN_RATE, unit_of(CP_COLUMN_RATE, last)};
    /* A known name with an unknown unit must not go unnoticed. A single letter may be anything. */
    const gsize name_length = strcspn(text, "([");
    g_autofree char *name = g_strndup(text, name_length);
    g_autoptr(GString) named = simplify(name, "/");
    return (CpHeading){named->len > 1 ? column_of(named->str, named->len) : CP_N_COLUMNS, 0};
}

/* Not a number unless the groups of `digits` are all of three, after a first that has no leading 0.
 */
static double
value_with(const char *digits, char decimal, const char *exponent)
{
    g_autoptr(GString) plain = g_string_new(NULL);
    int in_group = 0;
    gboolean grouped = FALSE;
    const char *at = digits;
    for (; *at && *at != decimal; at++) {
        if (g_ascii_isdigit(*at)) {
            g_string_append_c(plain, *at);
            in_group++;
            continue;
        }
        if (grouped ? in_group != 3
                    : in_group == 0 || in_group > 3 || digits[0] == '0' || *exponent)
            return (double)NAN;
        grouped = TRUE;
        in_group = 0;
    }
    const char *fraction = at + (*at == decimal);
    if ((grouped && in_group != 3) || fraction[strspn(fraction, "0123456789")] ||
        (plain->len == 0 && !*fraction))
        return (double)NAN;
    g_string_append_printf(plain, ".%s0%s", fraction, exponent);
    return g_ascii_strtod(plain->str, NULL);
}

static gboolean
groups_digits(const char *at)
{
    const gunichar sign = g_utf8_get_char(at);
    return (g_unichar_isspace(sign) || sign == '\'' || sign == 0x2019) &&
           g_ascii_isdigit(*g_utf8_next_char(at));
}

CpNumeral
cp_numeral_read(const char *text)
{
    const char *at = text + (*text == '\''); /* a spreadsheet's mark for a number kept as text */
    const double sign = *at == '-' || g_str_has_prefix(at, "−") ? -1 : 1;
    at = sign < 0 || *at == '+' ? g_utf8_next_char(at) : at;
    char digits[MAX_NUMERAL + 1] = "";
    for (int n = 0; *at && (strchr("0123456789.,", *at) || groups_digits(at)); n++) {
        if (n == MAX_NUMERAL)
            return (CpNumeral){.rest = text};
        digits[n] = (char)(groups_digits(at) ? ' ' : *at);
        at = g_utf8_next_char(at);
    }
    gsize power = *at == 'e' || *at == 'E' ? 1 + (at[1] == '+' || at[1] == '-') : 0;
    power = power > 0 && g_ascii_isdigit(at[power]) ? power + strspn(at + power, "0123456789") : 0;
    g_autofree char *exponent = g_strndup(at, power);
    CpNumeral numeral = {.with_point = sign * value_with(digits, '.', exponent),
                         .with_comma = sign * value_with(digits, ',', exponent),
                         .rest = at + power};
    numeral.marks = (isfinite(numeral.with_point) ? CP_DECIMAL_POINT : 0) |
                    (isfinite(numeral.with_comma) ? CP_DECIMAL_COMMA : 0);
    return numeral;
}
