# What Binder installs. ./sigmax takes from this list whatever a machine lacks, so each line is name=version.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - jupyterlab=4.6.4
  - jupyterlab_widgets=3.0.17
  - openjdk=17.0.18
  - maven=3.9.16
