name: krillflow
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r lock.txt
