# The Python peers of the benchmark. Sigmax itself needs none of them.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - clarabel=0.11.1
  - cvxpy=1.9.2
  - ipykernel
  - numpy=2.5.4
  - pandas
  - scs=3.3.1
  - scipy
  - libblas=*=*openblas
