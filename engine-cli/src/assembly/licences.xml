<?xml version="1.0" encoding="UTF-8"?>
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <files>
    <file>
      <source>${project.build.directory}/licences/THIRD-PARTY.txt</source>
    </file>
    <file>
      <source>src/dist/THIRD-PARTY-NATIVE.txt</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/licences/texts</directory>
      <outputDirectory>licences</outputDirectory>
    </fileSet>
  </fileSets>
</component>
