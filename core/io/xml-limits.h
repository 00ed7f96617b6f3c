/* xml-limits.h: refuses XML that would take libxml2 too long or too much memory, before it starts.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include <glib.h>

#define CP_XML_MAX_DEPTH 100
#define CP_XML_MAX_ATTRIBUTES 100 /* of one element */
#define CP_XML_MAX_NAMESPACES 1000
#define CP_XML_MAX_NAMES 50000  /* different ones, and short values */
#define CP_XML_MAX_NODES 600000 /* elements, attributes, comments and texts together */

/* One pass over the markup. Fails with CP_ERROR_FILE and the line. What is ill-formed is left for
 * the parser to name. */
gboolean cp_xml_check_limits(const char *text, GError **error);
