#include "models/sim/core/fl-kernel.h"

/* Flits that all unbounded buffers may hold together, and the least that each one gets. */
#define UNBOUNDED_TOTAL (1u << 21)
#define UNBOUNDED_LEAST 512u

guint
fl_kernel_buffer_size (const FlNetwork *network, guint flits)
{
  if (flits != FL_UNBOUNDED)
    return flits;

  guint share = UNBOUNDED_TOTAL / network->n_arcs / network->vcs / network->subnets;

  return MAX (CLAMP (share, UNBOUNDED_LEAST, FL_MAX_BUFFER),
              2 * (fl_network_longest_packet (network) + fl_kernel_longest_delay (network)));
}

guint
fl_kernel_longest_delay (const FlNetwork *network)
{
  guint loop = 0, pipeline = 0;

  for (guint i = 0; i < network->n_arcs; i++)
    loop = MAX (loop, network->arcs[i].forward_delay + network->arcs[i].credit_delay);
  for (guint i = 0; i < network->n_routers; i++)
    {
      const FlRouter *router = &network->routers[i];
      guint stages = router->routing_delay + router->vc_alloc_delay + router->sw_alloc_delay;

      /* A batch can keep a flit waiting for nearly as long as its stage takes. */
      stages += router->batches_routing ? router->routing_delay : 0;
      stages += router->batches_traversal ? router->traversal_delay : 0;
      pipeline = MAX (pipeline, stages);
    }
  return loop + pipeline;
}
