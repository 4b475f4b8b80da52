<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>contents.xml</componentDescriptor>
  </componentDescriptors>
  <files>
    <file>
      <source>${project.build.directory}/licences/THIRD-PARTY.txt</source>
    </file>
    <file>
      <source>src/dist/THIRD-PARTY-NATIVE.txt</source>
    </file>
  </files>
</assembly>
