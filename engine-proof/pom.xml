<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.overpack</groupId>
    <artifactId>overpack</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>engine-proof</artifactId>
  <description>Two checks of a result that share no code with the solver: certificates and the assignment model.</description>

  <dependencies>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>engine-api</artifactId>
    </dependency>
  </dependencies>
</project>
