<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>linux-aarch64</id>
  <formats>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>contents.xml</componentDescriptor>
    <componentDescriptor>licences.xml</componentDescriptor>
  </componentDescriptors>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useStrictFiltering>true</useStrictFiltering>
      <includes>
        <include>com.google.ortools:ortools-linux-aarch64</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
