/* Slurm's daemons listen on the address of the host's name. Preloaded into them, this keeps them on
 * loopback on any host. */
#include <stdio.h>

int
gethostname (char *name, size_t size)
{
  snprintf (name, size, "localhost");
  return 0;
}
