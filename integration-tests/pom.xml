<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.overpack</groupId>
    <artifactId>overpack</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>integration-tests</artifactId>
  <description>Tests of the packaged modules together, some in separate JVMs.</description>

  <dependencies>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>engine-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>backend-ojalgo</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>backend-scip</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>backend-native-nfold</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>engine-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>engine-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>custom-backend</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
  </dependencies>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <jar.skipIfEmpty>true</jar.skipIfEmpty>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>--enable-native-access=ALL-UNNAMED</argLine>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
