<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.overpack</groupId>
    <artifactId>overpack</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>custom-backend</artifactId>
  <description>An example backend in its own jar, tested with the contract kit.</description>

  <dependencies>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>engine-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>engine-api</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
