# Three mistakes, to show how they are reported.
server:
  port: 80800
  request_timeout: 30
cache:
  enabeld: false
