#include "models/study/search/fl-cost.h"

#include "models/analytic/network/fl-traffic-map.h"
#include "models/design/fl-design-settings.h"
#include "models/study/fl-comparison.h"
#include "models/study/search/fl-floorplan.h"

#include <math.h>

static double
get (const FlDesign *design, const char *key)
{
  return fl_param_to_number (fl_design_get (design, key));
}

/* A port that can take or give several flits in a cycle counts as several. */
static void
size_crossbar (const FlRouter *router, double *inputs, double *outputs)
{
  *inputs = (double) router->n_inputs * router->input_speedup;
  *outputs = router->n_outputs;
  if (router->queueing == FL_QUEUEING_OUTPUT)
    *outputs *= router->n_inputs;
  else if (router->queueing == FL_QUEUEING_CIOQ)
    *outputs *= MIN (router->speedup, router->n_inputs);
}

FlArea
fl_cost_estimate_area (const FlDesign *design, const FlNetwork *network)
{
  g_autoptr (FlFloorplan) floorplan = fl_floorplan_new (design);
  double width = get (design, "flit_width");
  double flits = fl_comparison_count_buffer_space (network);
  double n_queues = 0, n_crosspoints = 0, wire_length = 0;
  FlArea area;

  for (const FlRouter *router = network->routers; router < network->routers + network->n_routers;
       router++)
    {
      double inputs, outputs;

      size_crossbar (router, &inputs, &outputs);
      n_crosspoints += inputs * width * outputs * width;
      if (router->queueing != FL_QUEUEING_OUTPUT)
        n_queues += router->n_inputs * fl_router_count_input_queues (router);
      if (fl_router_has_output_queues (router))
        n_queues += router->n_outputs;
    }
  for (const FlArc *arc = network->arcs; arc < network->arcs + network->n_arcs; arc++)
    wire_length += fl_floorplan_measure (floorplan, arc->link) * width / arc->flit_time;

  area.buffers = (isinf (flits) ? flits : flits * width * get (design, "buffer_area"))
                 + n_queues * network->vcs * network->subnets * get (design, "channel_area");
  area.buffers /= 1e6;
  area.crossbars = n_crosspoints * network->subnets * get (design, "crosspoint_area") / 1e6;
  area.links = wire_length * network->subnets * get (design, "link_area") / 1e6;
  area.total = area.buffers + area.crossbars + area.links;
  return area;
}

/* The flits that the memories hold which a flit passes in the router at the end of @arc. */
static double
count_depth (const FlNetwork *network, const FlArc *arc)
{
  const FlRouter *router = &network->routers[arc->to];
  double input = router->queueing != FL_QUEUEING_OUTPUT ? arc->buffer : 0;
  double output = fl_router_has_output_queues (router) ? router->buffer : 0;

  if (MAX (input, output) == FL_UNBOUNDED)
    return INFINITY;
  return (input * fl_router_count_input_queues (router) + output) * network->vcs;
}

/* On average a flit runs along half of a crossbar's width and half of its height. */
double
fl_cost_estimate_energy (const FlDesign *design, const FlNetwork *network)
{
  g_autoptr (FlFloorplan) floorplan = fl_floorplan_new (design);
  g_autoptr (FlTrafficMap) map = fl_traffic_map_new (network, NULL, NULL);
  double width = get (design, "flit_width");
  double port_size = width * sqrt (get (design, "crosspoint_area")) / 1000; /* mm */
  double distance = 0, depth = 0;

  for (guint a = 0; a < network->n_arcs; a++)
    {
      const FlArc *arc = &network->arcs[a];
      double share = 0;
      double inputs, outputs;

      for (guint subnet = 0; subnet < network->subnets; subnet++)
        share += map->link_loads[fl_traffic_map_link (map, a, subnet)] / arc->flit_time
                 / map->total.flits;
      distance += share * fl_floorplan_measure (floorplan, arc->link);
      if (arc->to_terminal || share == 0)
        continue;
      size_crossbar (&network->routers[arc->to], &inputs, &outputs);
      distance += share * (inputs + outputs) / 2 * port_size;
      depth += share * count_depth (network, arc);
    }
  return width * (distance * get (design, "wire_energy") + depth * get (design, "buffer_energy"))
         / 1000;
}
