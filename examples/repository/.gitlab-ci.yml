beltcheck:
  image: node:24
  script:
    - npm ci
    - npx --no beltcheck check designs --output beltcheck.xml --output beltcheck.html
  artifacts:
    when: always
    paths: [beltcheck.html]
    reports:
      junit: beltcheck.xml
