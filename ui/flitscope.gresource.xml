<?xml version="1.0" encoding="UTF-8"?>
<!-- Paths are relative to ui/ or data/. -->
<gresources>
  <gresource prefix="/org/flitscope/Flitscope">
    <file>flitscope.css</file>
    <file>icons/scalable/actions/fl-compare-symbolic.svg</file>
    <file>icons/scalable/apps/org.flitscope.Flitscope.svg</file>
    <file>inspector/fl-inspector.ui</file>
    <file>inspector/fl-param-row.ui</file>
    <file>inspector/fl-values-popover.ui</file>
    <file>results/fl-export-dialog.ui</file>
    <file>results/fl-preview.ui</file>
    <file>results/fl-results-pane.ui</file>
    <file>window/fl-gallery.ui</file>
    <file>window/fl-progress-view.ui</file>
    <file>window/fl-window.ui</file>
  </gresource>
</gresources>
