/* What DOT and GraphML share: a graph whose nodes and edges have named attributes. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-omissions.h"
#include "models/formats/fl-source.h"

#define FL_MAX_GRAPH_NODES (FL_MAX_ROUTERS + FL_MAX_TERMINALS)
#define FL_MAX_GRAPH_EDGES (2 * FL_MAX_LINKS) /* opposite arcs make one link */
#define FL_MAX_GRAPH_ATTRIBUTES 128           /* different names */
/* Of all attributes together, which defaults can make far larger than the file. */
#define FL_MAX_GRAPH_MEGABYTES 128

/* A node has only the first of the two names, and an edge those of its ends. */
typedef struct
{
  char *names[2];
  guint line;
  gboolean is_directed;
  FlSettings *attributes; /* never NULL; a position is x and y, with y downwards */
} FlGraphItem;

typedef struct
{
  FlSettings *attributes;
  GPtrArray *nodes, *edges; /* FlGraphItem */

  /*< private >*/
  const FlGraphItem *last;
  gsize attribute_bytes; /* of the items before the last */
} FlGraph;

FlGraph *fl_graph_new (void);
void fl_graph_free (FlGraph *self);

/* Adds a node, or with @to an edge. Fails past a limit. */
FlGraphItem *fl_graph_add (FlGraph *self, const char *from, const char *to, guint line,
                           GError **error);

/* Fails if attributes that take @bytes are past their limit. */
gboolean fl_graph_check_attribute_size (guint64 bytes, GError **error);

/* Builds the network in the empty @design. */
gboolean fl_graph_to_design (const FlGraph *graph, const FlSource *source, FlDesign *design,
                             GError **error);
/* Reports to @omissions what a graph cannot hold. */
FlGraph *fl_graph_from_design (const FlDesign *design, const FlOmissions *omissions);

gboolean fl_dot_recognize (const FlSource *source);
gboolean fl_dot_read (const FlSource *source, FlDocument *document, GError **error);
GBytes *fl_dot_write (const FlGraph *graph);

gboolean fl_graphml_recognize (const FlSource *source);
gboolean fl_graphml_read (const FlSource *source, FlDocument *document, GError **error);
GBytes *fl_graphml_write (const FlGraph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlGraph, fl_graph_free)
