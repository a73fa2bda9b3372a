/* Reading the elements within <design>. Each function adds one to the design. An element can name
 * only those that came before it. */
#pragma once

#include "models/design/fl-design.h"
#include "models/formats/fl-xml-reader.h"

gboolean fl_design_read_generate (FlDesign *design, FlXmlElement *element, GError **error);
gboolean fl_design_read_set (FlDesign *design, FlXmlElement *element, GError **error);
gboolean fl_design_read_class (FlDesign *design, FlXmlElement *element, GError **error);
/* A <router> or a <terminal>. */
gboolean fl_design_read_node (FlDesign *design, FlXmlElement *element, GError **error);
gboolean fl_design_read_link (FlDesign *design, FlXmlElement *element, GError **error);
/* Of the last link. */
gboolean fl_design_read_port (FlDesign *design, FlXmlElement *element, GError **error);
gboolean fl_design_read_flow (FlDesign *design, FlXmlElement *element, GError **error);
gboolean fl_design_read_route (FlDesign *design, FlXmlElement *element, GError **error);
