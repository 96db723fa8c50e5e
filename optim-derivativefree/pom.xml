<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.optim</groupId>
    <artifactId>optim-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>optim-derivativefree</artifactId>
  <description>Local methods that use values alone.</description>

  <properties>
    <module.name>io.optim.derivativefree</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.optim</groupId>
      <artifactId>optim-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.optim</groupId>
      <artifactId>optim-stopping</artifactId>
    </dependency>
    <dependency>
      <groupId>io.optim</groupId>
      <artifactId>optim-testfunctions</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
