/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/io/spring-spec.h"

#include "core/balance/travel.h"
#include "core/io/counterbalance-spec.h"
#include "core/io/xml.h"

static void
write_spring(xmlNode *root, const CpLinkage *mechanism, const CpSpring *spring,
             const CpTravel *travel)
{
    const double complex pivot = mechanism->joints[spring->pivot].position;
    g_autofree char *id = cp_spring_name(mechanism, spring);
    xmlNode *node = cp_xml_add(root, "spring");
    cp_xml_set(node, "id", id);
    cp_xml_set(node, "link", mechanism->links[spring->link].id);
    cp_xml_set_number(node, "stiffness", spring->stiffness);
    cp_xml_set_number(node, "b", spring->size.arm);
    cp_xml_set_number(node, "h", spring->size.post);
    cp_xml_set_number(node, "min-length", travel->shortest);
    cp_xml_set_number(node, "max-length", travel->longest);
    cp_xml_set_number(node, "max-force", spring->stiffness * travel->longest);
    cp_xml_set_point(cp_xml_add(node, "pivot"), "", pivot);
    cp_xml_set_point(cp_xml_add(node, "arm"), "", pivot + spring->arm);
    cp_xml_set_point(cp_xml_add(node, "post"), "", pivot + spring->post);
}

static void
write_parallelogram(xmlNode *root, const CpLinkage *mechanism, const CpParallelogram *parallelogram)
{
    xmlNode *node = cp_xml_add(root, "parallelogram");
    cp_xml_set(node, "link", mechanism->links[parallelogram->link].id);
    cp_xml_set(node, "from", mechanism->joints[parallelogram->from].id);
    cp_xml_set(node, "to", mechanism->joints[parallelogram->to].id);
    cp_xml_set_point(node, "offset-", parallelogram->offset);
}

char *
cp_spring_spec_write(const CpDesign *design, const CpStage *stage, GError **error)
{
    const CpBalancer *balancer = stage->balancer;
    if (!balancer) {
        g_propagate_error(error, g_error_copy(stage->unbalanced));
        return NULL;
    }
    g_autofree CpTravel *travels = cp_travels_measure(design, stage);
    g_autoptr(xmlDoc) document = cp_xml_new_document("spring-spec");
    xmlNode *root = xmlDocGetRootElement(document);
    cp_xml_set(root, "version", "1");
    cp_xml_set(root, "design", design->name);
    cp_xml_set(root, "units", "SI");
    for (int s = 0; s < balancer->n_springs; s++)
        if (cp_spring_is_replaced(&balancer->springs[s]))
            cp_counterbalance_spec_add(root, stage->mechanism, &balancer->springs[s]);
        else
            write_spring(root, stage->mechanism, &balancer->springs[s], &travels[s]);
    for (int p = 0; p < balancer->n_parallelograms; p++)
        write_parallelogram(root, stage->mechanism, &balancer->parallelograms[p]);
    return cp_xml_dump(document);
}
