#include "ui/canvas/fl-change.h"

FlChange
fl_change_begin (FlWorkspace *workspace)
{
  FlDocument *document = fl_document_copy (fl_workspace_get_document (workspace));

  return (FlChange){ fl_document_get_design (document), NULL, workspace, document };
}

void
fl_change_abandon (FlChange *self)
{
  g_clear_error (&self->error);
  fl_document_free (self->document);
}

gboolean
fl_change_finish (FlChange *self, const char *label)
{
  if (self->error == NULL)
    {
      fl_workspace_commit (self->workspace, self->document, label);
      return TRUE;
    }
  fl_workspace_tell (self->workspace, self->error->message);
  fl_change_abandon (self);
  return FALSE;
}
