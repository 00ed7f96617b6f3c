/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/xml.h"

#include "core/io/number.h"
#include "core/model/error.h"

#include <glib/gi18n-lib.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>

/* Keeps the first fault; later ones are often its consequences. */
static void
stop(xmlParserCtxt *parser, int line, const char *message)
{
    GError **first = parser->_private;
    if (*first)
        return;
    cp_fail(first, CP_ERROR_FILE, "%s", message);
    cp_error_set_line(first, MAX(line, 1));
}

static void
on_error(void *context, xmlError *fault)
{
    const xmlParserCtxt *parser = context;
    if (fault->level < XML_ERR_ERROR)
        return;
    g_autofree char *cause = g_utf8_make_valid(fault->message ? fault->message : "", -1);
    g_strchomp(g_strdelimit(cause, "\n", ' '));
    const gboolean at_end = parser->input && parser->input->cur >= parser->input->end;
    g_autofree char *message = g_strdup_printf(
        at_end ? _("The file is cut off (%s)") : _("This is not well-formed XML (%s)"), cause);
    stop(context, fault->line, message);
}

static void
on_doctype(void *parser, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
    stop(parser, xmlSAX2GetLineNumber(parser), _("A DOCTYPE is not allowed"));
    xmlStopParser(parser);
}

static void
on_element(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
           int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
           const xmlChar **attributes)
{
    xmlParserCtxt *parser = context;
    if (parser->nodeNr >= CP_XML_MAX_DEPTH) {
        g_autofree char *message =
            g_strdup_printf(_("Elements are nested more than %d deep"), CP_XML_MAX_DEPTH);
        stop(parser, xmlSAX2GetLineNumber(parser), message);
        xmlStopParser(parser);
        return;
    }
    xmlSAX2StartElementNs(parser, name, prefix, uri, n_namespaces, namespaces, n_attributes,
                          n_defaulted, attributes);
}

/* Editors leave blank lines before the declaration, where XML allows none. Moving them behind it
 * keeps every line's number. */
static void
move_declaration_first(char *text)
{
    text += g_str_has_prefix(text, "\xEF\xBB\xBF") ? 3 : 0;
    const gsize blanks = strspn(text, " \t\r\n");
    const char *end = g_str_has_prefix(text + blanks, "<?xml") ? strstr(text, "?>") : NULL;
    if (blanks == 0 || !end)
        return;
    const gsize length = end + 2 - (text + blanks);
    g_autofree char *moved = g_strndup(text, blanks);
    memmove(text, text + blanks, length);
    memcpy(text + length, moved, blanks);
}

xmlDoc *
cp_xml_parse(const char *data, gsize length, GError **error)
{
    g_autoptr(GString) text = g_string_new_len(data, (gssize)length);
    if (strspn(text->str, " \t\r\n") == length) {
        cp_fail(error, CP_ERROR_FILE, _("The file is empty"));
        cp_error_set_line(error, 1);
        return NULL;
    }
    move_declaration_first(text->str);

    GError *first = NULL;
    xmlParserCtxt *parser = xmlNewParserCtxt();
    parser->_private = &first;
    parser->sax->serror = on_error;
    parser->sax->internalSubset = on_doctype;
    parser->sax->startElementNs = on_element;
    g_autoptr(xmlDoc) document =
        xmlCtxtReadMemory(parser, text->str, (int)length, NULL, NULL,
                          XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_NOBLANKS);
    if (!document || !xmlDocGetRootElement(document))
        stop(parser, 1, _("This is not an XML file"));
    xmlFreeParserCtxt(parser);
    if (!first)
        return g_steal_pointer(&document);
    g_propagate_error(error, first);
    return NULL;
}

int
cp_xml_line(const xmlNode *node)
{
    return (int)xmlGetLineNo(node);
}

gboolean
cp_xml_is(const xmlNode *node, const char *name)
{
    return node->type == XML_ELEMENT_NODE && !(node->ns && node->ns->prefix) &&
           g_ascii_strcasecmp((const char *)node->name, name) == 0;
}

xmlDoc *
cp_xml_new_document(const char *root)
{
    xmlDoc *document = xmlNewDoc((const xmlChar *)"1.0");
    xmlDocSetRootElement(document, xmlNewNode(NULL, (const xmlChar *)root));
    return document;
}

void
cp_xml_name_schema(xmlDoc *document, const char *schema)
{
    g_autofree char *content =
        g_strdup_printf("href=\"%s\" schematypens=\"http://relaxng.org/ns/structure/1.0\"", schema);
    xmlAddPrevSibling(
        xmlDocGetRootElement(document),
        xmlNewDocPI(document, (const xmlChar *)"xml-model", (const xmlChar *)content));
}

xmlNode *
cp_xml_add(xmlNode *parent, const char *name)
{
    return xmlNewChild(parent, NULL, (const xmlChar *)name, NULL);
}

void
cp_xml_set(xmlNode *node, const char *name, const char *text)
{
    xmlNewProp(node, (const xmlChar *)name, (const xmlChar *)text);
}

void
cp_xml_set_number(xmlNode *node, const char *name, double value)
{
    cp_xml_set(node, name, cp_number_format(value).text);
}

void
cp_xml_set_point(xmlNode *node, const char *prefix, double complex point)
{
    g_autofree char *x = g_strconcat(prefix, "x", NULL);
    g_autofree char *y = g_strconcat(prefix, "y", NULL);
    cp_xml_set_number(node, x, creal(point));
    cp_xml_set_number(node, y, cimag(point));
}

char *
cp_xml_dump(xmlDoc *document)
{
    xmlChar *dumped = NULL;
    int length = 0;
    xmlDocDumpFormatMemoryEnc(document, &dumped, &length, "UTF-8", 1);
    char *text = g_strndup((const char *)dumped, length);
    xmlFree(dumped);
    return text;
}
