# conda env create -f environment.yml && conda activate karush && karush lab
name: karush
channels:
  - conda-forge
dependencies:
  - openjdk>=17
  - maven
  - python>=3.11
  - pip
  - pip:
      - -r kernel/requirements.txt
      - .
