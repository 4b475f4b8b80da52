<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.overpack</groupId>
    <artifactId>overpack</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>example-own-rules</artifactId>
  <description>Two complete programs with rules of their own: a cluster over zones, and dearer overtime.</description>

  <dependencies>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>engine-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>backend-ojalgo</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
