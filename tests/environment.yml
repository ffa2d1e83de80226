# What the tests and linters need beyond binder/environment.yml. Each line is name=version.
channels:
  - conda-forge
dependencies:
  - jupyter_kernel_test=0.7.0
  - mypy=1.20.0
  - nbclient=0.11.0
  - nbconvert=7.17.2
  - pexpect=4.9.0
  - pytest=9.1.1
  - ruff=0.16.9
  - selenium=4.51.0
  - shellcheck=0.11.0
